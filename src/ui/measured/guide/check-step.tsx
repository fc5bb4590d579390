import type { ComponentChildren, ComponentProps } from 'preact';
import { t } from '../../../platform/language/words';
import { Busy, Button, Failure, Screen, Select } from '../../kit';
import { routes } from '../../routes/routes';
import type { RigControl } from './use-rig';
import { BluetoothNotice, FaultNotice } from './words';

interface Props extends Pick<ComponentProps<typeof Screen>, 'back' | 'step' | 'figure'> {
  control: RigControl;
  children: ComponentChildren;
}

/** Finds the level, and whatever would spoil every take. */
export function CheckStep({ control, children, ...screen }: Props) {
  const { isChecking, fault, error, choices, inputs, check, close } = control;
  const actions = isChecking ? (
    <Button onClick={close}>{t('Stop')}</Button>
  ) : (
    <Button kind="primary" icon="volume" onClick={() => check()}>
      {fault || error ? t('Check again') : t('Check the sound')}
    </Button>
  );
  const remedies: Partial<Record<NonNullable<typeof fault>, ComponentChildren>> = {
    swapped: (
      <Button small onClick={() => check({ isSwapped: !choices.isSwapped })}>
        {t('I sit as shown: swap them')}
      </Button>
    ),
    headphones: (
      <Button small onClick={() => check({ isRoomDry: true })}>
        {t('It is a loudspeaker')}
      </Button>
    ),
    identical: (
      <Button small href={routes.measure()}>
        {t('Choose another way')}
      </Button>
    ),
  };
  return (
    <Screen title={t('Check the sound')} {...screen} actions={actions}>
      {isChecking && <Busy label={t('Take your place, then keep still and quiet…')} />}
      {fault && <FaultNotice fault={fault} actions={remedies[fault]} />}
      <Failure error={error} />
      {children}
      <BluetoothNotice />
      {inputs.length > 1 && (
        <Select
          label={t('Microphone')}
          value={choices.deviceId}
          options={inputs.map(({ deviceId, label }, index) => ({
            value: deviceId,
            label: label || t('Input {number}', { number: index + 1 }),
          }))}
          onChange={(deviceId) => check({ deviceId })}
        />
      )}
    </Screen>
  );
}
