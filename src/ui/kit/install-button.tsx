import { useState } from 'preact/hooks';
import { t } from '../../platform/language/words';
import { installPrompt, isIos } from '../../platform/offline/install';
import { Button } from './button';
import { List, Row, Sheet } from './panels';

/** Opens the browser's own prompt where there is one, and otherwise shows the steps. */
export function InstallButton({ isMain = false }) {
  const [showsSteps, setShowsSteps] = useState(false);
  function install() {
    if (installPrompt.value) installPrompt.value.prompt();
    else setShowsSteps(true);
    installPrompt.value = undefined;
  }
  return (
    <>
      <Button kind={isMain ? 'primary' : 'secondary'} small={!isMain} icon="phone" onClick={install}>
        {t('Install')}
      </Button>
      <Sheet open={showsSteps} title={t('Install Auricle')} onClose={() => setShowsSteps(false)}>
        {isIos ? (
          <>
            <List>
              <Row icon="share" title={t('1. Tap Share')} detail={t('In Safari’s toolbar, or under its ⋯ button.')} />
              <Row icon="add" title={t('2. Tap Add to Home Screen')} detail={t('Scroll down the list to find it.')} />
              <Row icon="ear" title={t('3. Open Auricle from there')} />
            </List>
            <p class="muted small">
              {t(
                'The installed app cannot see what was saved in Safari. If you have set up your ears here already, back them up in Settings and open that file there.',
              )}
            </p>
          </>
        ) : (
          <>
            <List>
              <Row icon="more" title={t('1. Open the browser’s menu')} />
              <Row icon="add" title={t('2. Choose Install')} detail={t('Or Add to Home screen, or Add to Dock.')} />
            </List>
            <p class="muted small">{t('If your browser has none of these, a bookmark does as well.')}</p>
          </>
        )}
      </Sheet>
    </>
  );
}
