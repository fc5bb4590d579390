import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../platform/language/words';
import { goBack } from '../routes/router';
import type { Href } from '../routes/routes';
import { IconButton } from './button';
import { noteNewScreen } from './toast';

interface Props {
  title: string;
  lead?: ComponentChildren;
  /** Where Back leads if the screen was opened directly, or what it does instead. */
  back?: Href | (() => void);
  step?: readonly [current: number, count: number];
  /** Above the rest on an upright phone, beside it on a wide window. */
  figure?: ComponentChildren;
  /** Kept within reach of a thumb. */
  actions?: ComponentChildren;
  tools?: ComponentChildren;
  /** The body takes the height that is left instead of scrolling. */
  fill?: boolean;
  wide?: boolean;
  /** Goes in the header, after the title and the tools. */
  masthead?: ComponentChildren;
  class?: string;
  children?: ComponentChildren;
}

export function Screen(props: Props) {
  const { title, lead, back, step, figure, actions, tools, fill, wide, masthead, children } = props;
  const heading = useRef<HTMLHeadingElement>(null);
  // A new title is a new screen: start at its top, and have a screen reader say it.
  useLayoutEffect(() => {
    noteNewScreen();
    document.title = title === 'Auricle' ? title : `${title} · Auricle`;
    heading.current?.closest('main')?.scrollTo(0, 0);
    if (!document.activeElement?.closest('dialog')) heading.current?.focus({ preventScroll: true });
  }, [title]);

  const variants = [back && 'screen-inner', figure && 'screen-split', fill && 'screen-fill', wide && 'screen-wide'];
  return (
    <div class={['screen', ...variants, props.class].filter(Boolean).join(' ')}>
      <header class="screen-header">
        {back && (
          <IconButton
            icon="back"
            label={t('Back')}
            onClick={() => (typeof back === 'string' ? goBack(back) : back())}
          />
        )}
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {tools && <div class="screen-tools">{tools}</div>}
        {step && <Steps current={step[0]} count={step[1]} />}
        {masthead}
      </header>
      {figure && <div class="screen-figure">{figure}</div>}
      <div class="screen-body">
        {lead && <p class="muted">{lead}</p>}
        {children}
      </div>
      {actions && <div class="screen-actions">{actions}</div>}
    </div>
  );
}

function Steps({ current, count }: { current: number; count: number }) {
  return (
    <div class="screen-steps" role="img" aria-label={t('Step {current} of {count}', { current, count })}>
      {Array.from({ length: count }, (_, index) => (
        <span key={index} data-reached={index < current} />
      ))}
    </div>
  );
}
