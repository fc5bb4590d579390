import type { ComponentChildren } from 'preact';
import { t } from '../../platform/language/words';
import { Button } from './button';
import { Icon, type IconSource } from './icon';

const TONE_ICONS = { info: 'info', success: 'check', warning: 'warning', error: 'warning' } as const;

interface Message {
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

interface NoticeProps extends Message {
  tone?: keyof typeof TONE_ICONS;
  title?: string;
}

export function Notice({ tone = 'info', title, actions, children }: NoticeProps) {
  return (
    <div class={`notice notice-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={TONE_ICONS[tone]} />
      <div class="notice-text">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
        {actions && <div class="cluster">{actions}</div>}
      </div>
    </div>
  );
}

/** Shows nothing while there is no error. */
export function Failure({ title, error, retry }: { title?: string; error?: string; retry?(): void }) {
  if (!error) return null;
  return (
    <Notice tone="error" title={title} actions={retry && <Button onClick={retry}>{t('Try again')}</Button>}>
      {error}
    </Notice>
  );
}

/** `value` runs from 0 to 1. Without it, the length of the wait is unknown. */
export function Progress({ label, value }: { label: string; value?: number }) {
  const percent = value === undefined ? undefined : Math.round(100 * value);
  return (
    <div class="progress">
      <span class="small muted numeric">{label}</span>
      <div role="progressbar" aria-label={label} aria-valuenow={percent}>
        <div style={{ width: `${percent ?? 35}%` }} />
      </div>
    </div>
  );
}

export function Busy({ label }: { label: string }) {
  return (
    <div class="busy" role="status">
      <span class="spinner" />
      {label}
    </div>
  );
}

export function Empty({ icon, title, actions, children }: Message & { icon: IconSource; title: string }) {
  return (
    <div class="empty">
      <span class="empty-icon">
        <Icon name={icon} />
      </span>
      <h2>{title}</h2>
      {children && <div class="muted">{children}</div>}
      {actions && <div class="cluster">{actions}</div>}
    </div>
  );
}
