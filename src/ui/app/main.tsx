import '../kit/kit.css';
import './app.css';
import { render } from 'preact';
import { startStorage } from '../../storage/start';
import { messageOf, toast } from '../kit';
import { followTheme } from '../kit/theme';
import { App } from './app';

startStorage()
  .catch((error) => toast(messageOf(error)))
  .then(() => {
    followTheme();
    render(<App />, document.body);
  });
