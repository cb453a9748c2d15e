// The arguments that functions are called with, as Lisp data, by the name that signatures use.
import { entries } from '../kind';

const TABLES: Readonly<Record<string, string>> = {
  index: `0 | 1 | 2 | 3 | -1 | -2 | 5 | 7 | 10 | nil`,
  number: `
    0 | 1 | 2 | -1 | -7 | 3 | 255 | 4294967296 | -4294967297 | 9007199254740991 | -9007199254740991
    9007199254740993 | 123456789012345678901234567890 | -36893488147419103232 | 0.0 | -0.0 | 0.5 | 2.5 | -1.5 | 0.1
    1e10 | 1e21 | 1e-7 | 1.0e+INF | -1.0e+INF | 0.0e+NaN | 123.456 | 9.9999`,
  char: `
    97 | 65 | 233 | 223 | 26085 | 128512 | 0 | 9 | 10 | 127 | 200 | 4194248 | 931 | 454 | 304 | 305 | 48
    134217825`,
  string: String.raw`
    "" | "a" | "abc" | "ABC" | "ab" | "b" | "a b-c" | "héllo wÖrld" | "日本語x" | "a😀b" | "\351x" | " a\n\nb\n"
    "x10" | "x9.el" | #("abc" 0 2 (k 1)) | "ΟΔΟΣ ß" | "a\tb" | "it's"`,
  list: `
    nil | (1) | (1 2 3) | (3 1 2 1) | (a b a) | ("a" "b" "a") | ((a . 1) (b . 2) c) | (:a 1 :b 2) | (1 2 . 3)
    (("a" . 1) (1 . 2)) | (1 (2 (3)) nil) | (1.0 1 2) | (:a 1 :b)`,
  sequence: String.raw`
    nil | (1 2 3) | (3 1 2 1) | [] | [1 2 3] | [2 2 1 5] | "" | "abca" | "é😀" | (97 98) | #&3"\5"`,
  map: `
    nil | ((a . 1) (b . 2)) | (:a 1 :b 2) | [1 2] | (("a" . 1) (1 . 2)) | #s(hash-table data (a 1 :a 2))`,
  atom: `nil | t | a | :a | b | 1 | 2 | 1.0 | "a" | 97 | (1) | [1]`,
  flag: `nil | t`,
  predicate: `identity | numberp | ignore | cl-evenp`,
  test: `nil | equal | eq | <`,
  order: `< | >`,
  sequenceType: `list | vector | string`,
  mapType: `list | alist | plist`,
  bits: String.raw`#&3"\5" | #&3"\3" | #&0"" | #&9"\377\1"`,
  numeral: `
    "12" | " -1.5e3x" | "1." | "1.e3" | ".5" | "+.e1" | "1e+INF" | "ff" | "-0" | "1e400" | "99999999999999999999"
    "1.5.2" | "1e" | "-.5e-2"`,
  format: `
    "%d" | "%5d|" | "%-5x|" | "%#o" | "%+.3d" | "%08.2f" | "%e" | "%g" | "%#g" | "%.0f" | "% .10g" | "%#.0e" | "%s"
    "%S" | "%.2s|" | "%-6s|" | "%6.3S" | "%c" | "%05s" | "%#X" | "%.0d" | "%010x" | "%i" | #("a%5sb" 0 3 (z 1))
    "%3%" | "%+x"`,
  time: `
    0 | 1234567890 | -1 | 1.5 | -0.25 | 0.1 | (1 2) | (20000 2 3) | (1 2 3 4) | (7 . 2) | (1636263000123 . 1000)
    (1 . 3) | 1615705200 | 1636264800 | -62135596800 | 4102444800 | 1e9 | (1 . 1)`,
  zone: `
    t | 0 | 3600 | -12600 | 3723 | "America/New_York" | "Europe/London" | "Australia/Lord_Howe" | "Asia/Kolkata"
    "EST5EDT" | "NZST-12NZDT,M9.5.0,M4.1.0/3" | (7200 "AB") | "<+03>-3"`,
  timeFormat: `
    "%F %T %z %Z" | "%c|%x|%X|%r" | "%G %g %V %U %W %j %u %C %y" | "%:z %::z %:::z %_z %-z %8z"
    "%N %3N %-N %_6N %12N" | "%10Y %-Y %_Y %+6Y %12F" | "%^a %#A %#Z %^p %#p %010b %-10B" | "%Ey %Od %q %s %Q %5%"
    "%-H %_M %0k %3S %"`,
  timeForm: `nil | t | integer | list | 1000 | 3`,
  decodedTime: `
    (0 30 2 14 3 2021 nil -1 "America/New_York") | (0 30 1 7 11 2021 nil -1 "America/New_York")
    (0 0 12 1 7 2021 nil nil "America/New_York") | (0 0 12 1 1 2021 nil t "Europe/Paris")
    (1.5 0 0 31 1 2020 nil nil t) | ((3 . 2) 70 -3 29 2 2020 nil -1 3600)
    (0 30 2 31 10 2021 nil -1 "Europe/Paris") | (0 30 2 28 3 2021 nil -1 "Europe/Paris")
    (59 59 23 31 12 1999 nil t 0)`,
  timeDelta: `
    (nil nil nil 1 nil nil nil nil nil) | (nil nil nil nil 1 nil nil nil nil) | (1 nil nil nil nil nil nil nil nil)
    (nil -90 25 -40 nil nil nil nil nil) | (nil nil nil nil -13 1 nil nil nil)`,
  date: `
    "2020-01-15" | "2020-01-15T16:12:21-08:00" | "20200115T161221Z" | "2020" | "2020-03" | "2020-W01-1" | "2020W53"
    "2021-123" | "--03-04" | "2020-01-15T16:12" | "2020-01-15T16:12:21.75+01" | "2020-01-15T16.5"
    "Wed, 15 Jan 2020 16:12:21 -0800" | "15 jan 99 3:04 pdt" | "Thursday 1 May 2003" | "12/25/2020"
    "2020-01-15 10:00 pm" | "x" | "" | "jan 5 2020 10:11:12.5"`,
  duration: `
    "P1Y2M3DT4H5M6S" | "P2W" | "PT36H" | "P0003-06-04T12:30:05" | "P" | "2020-01-01T00:00:00Z/P1M"
    "P1D/2020-03-01T00:00:00Z" | "2020-01-01T00:00:00Z/2020-03-01T05:00:00Z"`,
  secondsFormat: `
    "%Y %D %H %M %S" | "%h:%.2m:%.2s" | "%y %d %z%h:%m" | "%D, %H, %z%M, %S" | "%m:%,1s" | "%3d%%" | "%x%D %H %M"
    "%s %s" | "%M" | "%.3,2s"`,
  seconds: `0 | 1 | 59 | 61.5 | 3600 | 86461 | 40000000 | 0.01`,
  version: `
    "1" | "1.0" | "1.2.3" | "1.0pre2" | "1.0-beta" | ".5" | "1.2a" | "2.0 RC1" | "1..2" | "x" | "1.2-3" | "1.0."
    "1.0git"`,
  base64: String.raw`"" | "YQ==" | "YQ" | "YQ=" | "YW Jj\n" | "YQ==YQ==" | "-_8" | "+/8=" | "Y" | "=" | "YWJj!"`,
  json: String.raw`
    "{\"a\":[1,2.5,{\"b\":null}],\"c\":\"x\\u00e9\"}" | "[]" | "{}" | "[1,]" | "tru" | "-" | "1e5" | "\"a"
    "{\"a\":1,\"a\":2}" | "[true,false]x" | "{1:2}" | "[1" | "{\"a\":1"`,
  url: `
    "http://u:p@Host.com:8080/a b/c.txt?x=1&y=%20#f" | "mailto:a@b" | "/a/b.c" | "https://h:443" | "a=1&b=2;a=3&c"
    "%C3%A9%0a%zz" | "file:///é" | ""`,
  specFormat: `"%a %b" | "%-4a|%04b|%<2a|%>2a|%^a" | "%z %%" | "%.2a %" | "x"`,
  specs: `((97 . "hello") (98 . 7))`,
  missing: `nil | t | ignore | delete`,
  fileName: `"" | "/" | "a" | "/a/b.c" | "a/b/" | ".x" | "a.tar.gz" | "a.el~" | "/a/../b" | "//a" | "./a" | "a.~1~" | "é.x"`,
  keys: `"C-x C-f" | "M-a" | "<f1>" | "C-M-<up>" | "RET" | "a b" | "ESC x" | "C-S-a" | "é" | "<mouse-1>" | "s-SPC"`,
  event: `97 | 1 | 27 | 127 | 134217825 | 67108897 | 33554433 | f1 | C-up | M-S-down | down-mouse-1`,
  coding: `utf-8 | latin-1 | utf-16le | utf-8-dos | us-ascii | raw-text | utf-8-with-signature`,
  bound: `:start | :end`,
  keyword: `:start | :end | :count`,
};

export const ARGUMENTS = Object.fromEntries(Object.entries(TABLES).map(([name, table]) => [name, entries(table)]));
