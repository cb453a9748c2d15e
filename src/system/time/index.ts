// Time values, time zones, and dates as numbers and as text.
import './arithmetic';
import './conversion';
import './format';

export { nowInMilliseconds, parseTime, timeInSeconds, timeOfMilliseconds, type Timestamp } from './timestamps';
