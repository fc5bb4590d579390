import { quirks } from '../../platform/device/quirks';
import { t } from '../../platform/language/words';
import { canCaptureTab } from '../../platform/other-tab/capture';
import { otherTab, startOtherTab, stopOtherTab } from '../../platform/other-tab/other-tab';
import { ModeSwitch } from '../compare/mode-switch';
import { Button, Empty, List, Notice, Row, Screen, useTask } from '../kit';
import { routes } from '../routes/routes';
import { StageWithControls, TrackingNotice } from '../tracking/tracking-controls';

const TITLE = t('Listen to another tab');

const ARRIVALS = {
  silent: { tone: 'info', text: t('The tab is shared. Waiting for its sound: press play there.') },
  mono: {
    tone: 'warning',
    text: t('So far this tab is mono, so you hear it from straight ahead. Look for a stereo setting in its player.'),
  },
  stereo: { tone: 'success', text: t('You are hearing the other tab through Auricle.') },
} as const;

function Elsewhere() {
  const { isAndroid, isIos } = quirks();
  const exportLink = !isIos && (
    <Button kind="primary" href={routes.export({ format: isAndroid ? 'true-stereo' : 'hesuvi' })}>
      {isAndroid ? t('Export for JamesDSP') : t('Export for other apps')}
    </Button>
  );
  return (
    <Screen title={TITLE} back={routes.player()} actions={exportLink}>
      <Empty icon="share" title={t('This needs Chrome or Edge on a computer')}>
        {isAndroid
          ? t(
              'On Android, the JamesDSP app can play your other apps through your ears and room, without head tracking. Auricle makes the file for it.',
            )
          : t('This browser does not pass the sound of one tab to another.')}
      </Empty>
    </Screen>
  );
}

export default function OtherTabScreen() {
  const task = useTask();
  if (!canCaptureTab()) return <Elsewhere />;
  const failure = task.error && <Notice tone="error">{task.error}</Notice>;
  const choose = () => task.run(startOtherTab);
  if (otherTab.value === 'off') {
    const action = (
      <Button kind="primary" busy={task.busy} onClick={choose}>
        {t('Choose a tab')}
      </Button>
    );
    return (
      <Screen
        title={TITLE}
        back={routes.player()}
        lead={t('Hear a streaming service or a video through your ears and room.')}
        actions={action}
      >
        {failure}
        <List>
          <Row icon="play" title={t('Open it in another tab')} detail={t('In this same browser')} />
          <Row
            icon="share"
            title={t('Choose that tab when asked')}
            detail={t('The browser calls this sharing your screen')}
          />
          <Row
            icon="volume"
            title={t('Leave “Also share tab audio” on')}
            detail={t('The tab goes quiet, and Auricle plays it')}
          />
        </List>
        <p class="muted small">
          {t('Auricle drops the picture at once. The sound is not recorded, and stays on this computer.')}
        </p>
      </Screen>
    );
  }
  const { tone, text } = ARRIVALS[otherTab.value];
  const actions = (
    <>
      <Button busy={task.busy} onClick={choose}>
        {t('Another tab')}
      </Button>
      <Button kind="primary" onClick={stopOtherTab}>
        {t('Stop')}
      </Button>
    </>
  );
  return (
    <Screen title={TITLE} back={routes.player()} fill figure={<StageWithControls />} actions={actions}>
      {failure}
      <Notice tone={tone}>{text}</Notice>
      <TrackingNotice />
      <ModeSwitch />
      <p class="muted small">
        {t('The camera follows your head only while this window can be seen, so put the two side by side.')}
      </p>
    </Screen>
  );
}
