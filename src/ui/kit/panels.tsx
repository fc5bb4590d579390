import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../platform/language/words';
import { IconButton } from './button';
import { Icon, type IconSource } from './icon';

interface Parent {
  children?: ComponentChildren;
}

export function Card({ title, class: extra = '', children }: Parent & { title?: string; class?: string }) {
  return (
    <section class={`card ${extra}`}>
      {title && <h2>{title}</h2>}
      {children}
    </section>
  );
}

export function List({ title, children }: Parent & { title?: string }) {
  const list = <ul class="list">{children}</ul>;
  if (!title) return list;
  return (
    <section class="stack list-section">
      <h2>{title}</h2>
      {list}
    </section>
  );
}

interface RowProps {
  icon?: IconSource;
  title: ComponentChildren;
  detail?: ComponentChildren;
  href?: string;
  onClick?(): void;
  /** Beside the part that can be pressed, so it may hold a button of its own. */
  end?: ComponentChildren;
}

export function Row({ icon, title, detail, href, onClick, end }: RowProps) {
  const Main = (href ? 'a' : onClick ? 'button' : 'div') as 'button';
  return (
    <li class="row">
      <Main class="row-main" {...(href ? { href } : onClick && { type: 'button' })} onClick={onClick}>
        {icon && (
          <span class="row-icon">
            <Icon name={icon} />
          </span>
        )}
        <span class="row-text">
          <span>{title}</span>
          {detail && <span class="muted small">{detail}</span>}
        </span>
        {(href || onClick) && !end && <Icon name="forward" />}
      </Main>
      {end && <span class="row-end">{end}</span>}
    </li>
  );
}

export function Details({ summary, children }: Parent & { summary: string }) {
  return (
    <details class="details">
      <summary>
        {summary}
        <Icon name="down" />
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}

interface SheetProps extends Parent {
  open: boolean;
  title: string;
  actions?: ComponentChildren;
  onClose(): void;
}

/** A native dialog, so the focus stays inside, and Escape and Android's back gesture close it. */
export function Sheet({ open, ...rest }: SheetProps) {
  return open ? <OpenSheet {...rest} /> : null;
}

function OpenSheet({ title, actions, onClose, children }: Omit<SheetProps, 'open'>) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing, unlike removing, hands the focus back to what opened it.
    return () => element?.close();
  }, []);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape does the same
    <dialog
      ref={dialog}
      class="sheet"
      aria-labelledby={titleId}
      onClose={() => dialog.current && onClose()}
      onClick={(event) => event.target === dialog.current && onClose()}
    >
      <div class="sheet-content">
        <div class="sheet-header">
          <h2 id={titleId}>{title}</h2>
          <IconButton icon="close" label={t('Close')} onClick={onClose} />
        </div>
        {children}
        {actions && <div class="sheet-actions">{actions}</div>}
      </div>
    </dialog>
  );
}
