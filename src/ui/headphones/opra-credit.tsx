import { OPRA_LICENCE_URL, OPRA_URL } from '../../core/headphones/catalogue';
import { opraLogoUrl } from '../../platform/audio/headphone-presets';
import { t } from '../../platform/language/words';
import { rich } from '../kit';

export function OutsideLink({ href, children }: { href: string; children: string }) {
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

/** OPRA asks for its logo, a word on what it is and a link, wherever its presets are browsed. */
export function OpraCredit() {
  return (
    <p class="small muted headphones-opra">
      {opraLogoUrl && <img src={opraLogoUrl} alt="" />}
      <span>
        {rich(
          t(
            'Presets come from <opra>OPRA</opra>, an open directory of headphones and their EQ curves that its community keeps, under <licence>CC BY-SA 4.0</licence>.',
          ),
          {
            opra: (text) => <OutsideLink href={OPRA_URL}>{text}</OutsideLink>,
            licence: (text) => <OutsideLink href={OPRA_LICENCE_URL}>{text}</OutsideLink>,
          },
        )}
      </span>
    </p>
  );
}
