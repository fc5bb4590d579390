import { t } from '../../platform/language/words';
import { Button, Empty, Screen } from '../kit';
import { routes } from '../routes/routes';

export function Missing({ title, children }: { title: string; children: string }) {
  return (
    <Screen title={t('Hearing tests')} back={routes.tests()}>
      <Empty icon="search" title={title} actions={<Button href={routes.tests()}>{t('See the tests')}</Button>}>
        {children}
      </Empty>
    </Screen>
  );
}
