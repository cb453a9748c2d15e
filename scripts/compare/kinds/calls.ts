// Calls of pure functions with ordinary, boundary and wrongly typed arguments: the same value, or error symbol.
import { entries, type Kind } from '../kind';
import { ARGUMENTS } from './call-arguments';

/** A function, and the sort of each argument. */
const SIGNATURES = entries(`
  + number number number | - number number | - number | * number number | / number number
  / number number number | % number number | mod number number | 1+ number | abs number
  max number number number | min number number | < number number | = number number | eql number number
  floor number number | round number number | ceiling number number | truncate number number | round number
  fround number | ffloor number | logand number number | logior number number | logxor number number
  lognot number | ash number index | logcount number | expt number index | sqrt number | log number
  log number index | exp number | logb number | frexp number | ldexp number index | copysign number number
  float number | number-to-string number | string-to-number numeral | string-to-number numeral index
  number-sequence index index index | format format number | format format string | format format char
  format format list | format-message string | nth index list | nthcdr index list | last list index
  butlast list index | nbutlast list index | length list | safe-length list | proper-list-p list
  length< list index | length= sequence index | elt sequence index | elt list index | aref sequence index
  aset sequence index char | append sequence list list | nconc list list list | vconcat sequence list
  concat sequence string | reverse sequence | reverse list | nreverse list | nreverse sequence
  copy-sequence list | copy-tree list flag | flatten-tree list | memq atom list | member atom list
  memql atom list | delq atom list | delete atom list | delete char sequence | remove atom sequence
  remq atom list | delete-dups list | delete-consecutive-dups list flag | assq atom list | assoc atom list test
  rassq atom list | rassoc atom list | alist-get atom list atom | assoc-default atom list test atom
  assoc-string atom list flag | assq-delete-all atom list | assoc-delete-all atom list | copy-alist list
  plist-get list atom | plist-put list atom atom | plist-member list atom | lax-plist-get list atom
  mapcar predicate sequence | mapcan predicate list | mapconcat predicate list string | fillarray sequence char
  make-list index atom | make-vector index atom | make-string index char | sort list order
  member-ignore-case string list | equal sequence sequence | type-of atom | substring string index index
  substring sequence index | substring-no-properties string index index | string char char | char-to-string char
  string-to-char string | string= string string | string< string string | string> string atom
  string-version-lessp string string | compare-strings string index index string index index flag
  string-prefix-p string string flag | string-suffix-p string string flag | string-search string string index
  string-replace string string string | string-distance string string flag | upcase string | downcase string
  capitalize string | upcase-initials string | upcase char | downcase char | capitalize char
  char-equal char char | char-width char | string-width string index index | string-bytes string
  string-to-multibyte string | string-to-unibyte string | string-as-unibyte string | string-as-multibyte string
  string-make-unibyte string | unibyte-string char | byte-to-string char | multibyte-char-to-unibyte char
  subst-char-in-string char char string | truncate-string-to-width string index index char flag
  truncate-string-to-width string index | string-pad string index char flag | string-limit string index flag
  string-lines string flag | string-clean-whitespace string | string-chop-newline string
  string-remove-suffix string string | string-truncate-left string index | string-blank-p string
  string-join list string | split-string-and-unquote string | combine-and-quote-strings list
  prin1-to-string string | prin1-to-string bits | error-message-string list | md5 string index index
  sha1 string | base64-encode-string string flag | base64url-encode-string string flag
  base64-decode-string base64 flag | ucs-normalize-NFD-string string | encode-hex-string string
  bool-vector-union bits bits | bool-vector-not bits | bool-vector-subsetp bits bits
  bool-vector-count-consecutive bits flag index | cl-union list list | cl-intersection list list
  cl-set-difference list list | cl-set-exclusive-or list list | cl-subsetp list list | cl-remove atom sequence
  seq-take sequence index | seq-drop sequence index | seq-subseq sequence index index | seq-elt sequence index
  seq-filter predicate sequence | seq-remove predicate sequence | seq-find predicate sequence atom
  seq-some predicate sequence | seq-every-p predicate sequence | seq-count predicate sequence
  seq-take-while predicate sequence | seq-drop-while predicate sequence | seq-uniq sequence test
  seq-union sequence sequence test | seq-intersection sequence sequence test
  seq-difference sequence sequence test | seq-set-equal-p sequence sequence | seq-position sequence index test
  seq-contains-p sequence index test | seq-partition sequence index | seq-group-by predicate sequence
  seq-sort order sequence | seq-reverse sequence | seq-into sequence sequenceType
  seq-concatenate sequenceType sequence sequence | seq-min sequence | seq-first sequence | seq-rest sequence
  seq-mapn test sequence sequence | seq-empty-p sequence | map-elt map atom atom | map-keys map | map-length map
  map-contains-key map atom | map-into map mapType | map-merge mapType map map | map-empty-p map
  map-nested-elt map list | map-put! map atom atom | float-time time | time-add time time
  time-subtract time time | time-less-p time time | time-equal-p time time | time-convert time timeForm
  decode-time time zone flag | current-time-zone time zone | current-time-string time zone
  format-time-string timeFormat time zone | encode-time decodedTime | decoded-time-add decodedTime timeDelta
  decoded-time-period timeDelta | parse-time-string date | iso8601-parse date flag | iso8601-valid-p date
  iso8601-parse-duration duration | iso8601-parse-interval duration | format-seconds secondsFormat seconds
  seconds-to-string seconds | time-to-days time | time-to-day-in-year time | days-to-time seconds
  seconds-to-time seconds | date-days-in-month index index | version-to-list version | version< version version
  json-read-from-string json | json-encode list | json-encode sequence | json-encode string | json-serialize map
  url-hexify-string string | url-unhex-string url | url-generic-parse-url url | url-encode-url url
  url-parse-query-string url | url-build-query-string list | url-file-nondirectory url | url-file-extension url
  format-spec specFormat specs missing flag | file-name-directory fileName | file-name-nondirectory fileName
  file-name-extension fileName flag | file-name-sans-extension fileName | file-name-base fileName
  file-name-as-directory fileName | directory-file-name fileName | file-name-sans-versions fileName
  file-name-absolute-p fileName | file-name-concat fileName fileName | file-name-with-extension fileName fileName
  wildcard-to-regexp fileName | shell-quote-argument string | regexp-quote string | string-trim string
  split-string string | string-to-list string | string-to-vector string | kbd keys | single-key-description event
  event-modifiers event | event-basic-type event | text-char-description char
  encode-coding-string string coding | decode-coding-string string coding | file-size-human-readable seconds
  cl-position index sequence bound index | cl-count index sequence bound index | cl-find index sequence
  cl-substitute index index sequence keyword index | cl-remove-if predicate sequence keyword index
  cl-remove-duplicates sequence | cl-subseq sequence index index | cl-search sequence sequence
  cl-mismatch sequence sequence | cl-some predicate sequence | cl-every predicate sequence | cl-adjoin atom list
  cl-subst atom atom list | cl-getf list atom atom | cl-list* atom list | cl-ldiff list list
  cl-pairlis list list | cl-floor number number | cl-round number number | cl-mod number number
  cl-rem number number | cl-gcd index index | cl-lcm index index | cl-isqrt index | cl-signum number
  cl-parse-integer numeral | cl-digit-char-p char | cl-equalp atom atom | natnump atom | zerop number
  isnan number | characterp number | keywordp atom | booleanp atom | sequencep atom | arrayp sequence
  nlistp list | xor atom atom | cadr list | cddr list | caar list | car-safe atom | symbol-name atom
  read-from-string numeral | sin number | atan number number`);

const ANY = [...ARGUMENTS.index, ...ARGUMENTS.atom, ...ARGUMENTS.list, ...ARGUMENTS.sequence];

/** Functions of libraries, which check few of their arguments: what they make of a wrong one is an accident. */
const LIBRARY =
  /^(cl-|seq-|map-|url-|ucs-|iso8601-|date-|decoded-|event-|format-s|encode-hex|truncate-string|string-(lines|replace)|subst-char|wildcard|file-name-with)/;

const matching = (pattern: RegExp) => (source: string) => pattern.test(source);

export const calls: Kind = {
  observer: 'ignore',
  count: 20000,
  isMinimal: true,
  exclusions: {
    'The present time': matching(/^\((\S*time\S*|current-time-zone) (.* )?'nil\b/),
    'Last digits': matching(/^\((sin|atan) |^\(log \S+ '-|^\(cl-(rem|round) .*[.e]/),
    'Changed since 28': matching(
      /^\((string-lines|format-seconds|lax-plist-get) |^\(read-from-string .*\.|^\(base64\S*-encode.*é/,
    ),
    'Calendar arithmetic': matching(/\(7200 "AB"\)|2020W53|T16\.5|nil -13 1|31 10 2021/),
    'Undecodable bytes': matching(/^\(decode-coding-string .*utf-16/),
    'Equal sets': matching(
      /^\(cl-(union|intersection|set-\S+|subsetp) ('.*) \2\)$|^\(cl-(union|intersection|set-|subsetp).* \. 3/,
    ),
    'Bounds outside a sequence': matching(/^\(cl-(count|position|substitute|remove-if) .*':(start|end) '(-|[3-9]|10)/),
    'Removing from a bool-vector': matching(/^\(cl-remove.*#&/),
    'Digits beyond Latin-1': matching(/^\(cl-digit-char-p '\d{3,}/),
  },
  generate(random) {
    const [name, ...sorts] = random.pick(SIGNATURES).split(' ');
    const values = sorts.map(
      (sort) => `'${random.pick(!LIBRARY.test(name) && random.oneIn(10) ? ANY : ARGUMENTS[sort])}`,
    );
    return [`(${name} ${values.join(' ')})`];
  },
};
