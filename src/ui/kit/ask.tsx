import { render } from 'preact';
import { t } from '../../platform/language/words';
import { place } from '../routes/router';
import { Button } from './button';
import { Sheet } from './panels';

/** Asks before work is replaced. Closing the sheet, or leaving the screen, is a no. */
export function ask(title: string, text: string, yes: string, kind: 'danger' | 'primary' = 'danger'): Promise<boolean> {
  const host = document.body.appendChild(document.createElement('div'));
  const askedAt = place.peek();
  return new Promise((resolve) => {
    const stopWatching = place.subscribe((now) => now !== askedAt && answer(false));
    function answer(isYes: boolean) {
      stopWatching();
      render(null, host);
      host.remove();
      resolve(isYes);
    }
    const actions = (
      <>
        <Button onClick={() => answer(false)}>{t('Cancel')}</Button>
        <Button kind={kind} onClick={() => answer(true)}>
          {yes}
        </Button>
      </>
    );
    render(
      <Sheet open title={title} actions={actions} onClose={() => answer(false)}>
        <p>{text}</p>
      </Sheet>,
      host,
    );
  });
}
