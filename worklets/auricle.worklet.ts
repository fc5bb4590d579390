import { PROCESSOR_NAME } from './messages';
import { AuricleProcessor } from './processor';

registerProcessor(PROCESSOR_NAME, AuricleProcessor);
