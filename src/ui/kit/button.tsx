import type { ComponentChildren, ComponentProps } from 'preact';
import { useRef } from 'preact/hooks';
import { Icon, type IconSource } from './icon';

type NativeProps = Omit<ComponentProps<'button'>, 'class' | 'role' | 'children'>;

interface ButtonProps extends NativeProps {
  kind?: 'primary' | 'secondary' | 'quiet' | 'danger';
  icon?: IconSource;
  /** Makes it a link. */
  href?: string;
  /** Ignores presses, but keeps the focus, which `disabled` would drop. */
  busy?: boolean;
  small?: boolean;
  class?: string;
  children?: ComponentChildren;
}

export function Button({ kind = 'secondary', icon, href, busy, small, class: extra, children, ...rest }: ButtonProps) {
  const classes = ['button', `button-${kind}`, small && 'button-small', extra].filter(Boolean).join(' ');
  const content = (
    <>
      {busy ? <span class="spinner" /> : icon && <Icon name={icon} />}
      {children && <span>{children}</span>}
    </>
  );
  if (href !== undefined) {
    return (
      <a class={classes} href={href} aria-label={rest['aria-label']} title={rest.title}>
        {content}
      </a>
    );
  }
  const whileBusy = busy && { 'aria-disabled': true, onClick: (event: Event) => event.preventDefault() };
  return (
    <button type="button" class={classes} {...rest} {...whileBusy}>
      {content}
    </button>
  );
}

export function IconButton({ label, class: extra = '', ...rest }: ButtonProps & { icon: IconSource; label: string }) {
  return <Button kind="quiet" class={`button-icon ${extra}`} aria-label={label} title={label} {...rest} />;
}

interface FileButtonProps extends ButtonProps {
  accept?: string;
  multiple?: boolean;
  folder?: boolean;
  onFiles(files: File[]): void;
  /** Takes the tap, and calls `choose` inside a later one if files are wanted. */
  askFirst?(choose: () => void): void;
}

export function FileButton({ accept, multiple, folder, onFiles, askFirst, ...rest }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  const choose = () => input.current?.click();
  function take({ currentTarget }: { currentTarget: HTMLInputElement }) {
    const files = [...(currentTarget.files ?? [])];
    // Or choosing the same file again would do nothing.
    currentTarget.value = '';
    if (files.length > 0) onFiles(files);
  }
  return (
    <>
      <Button {...rest} onClick={() => (askFirst ? askFirst(choose) : choose())} />
      <input ref={input} type="file" hidden {...{ accept, multiple, webkitdirectory: folder }} onChange={take} />
    </>
  );
}
