;;; coding-tests.el --- Coding systems and charsets  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(ert-deftest coding-encodes-east-asian-text ()
  (should (equal (mapcar (lambda (coding) (encode-coding-string "日" coding))
                         '(shift_jis euc-jp gbk big5 euc-kr iso-2022-jp))
                 '("\223\372" "\306\374" "\310\325" "\244\351" "\354\355" "\e$BF|\e(B"))))

(ert-deftest coding-detects ()
  (should (equal (mapcar (lambda (bytes) (detect-coding-string bytes t))
                         '("x\r\n" "\303\240" "\340" "\202\242" "\200" "x\0"))
                 '(undecided-dos utf-8 iso-latin-1 japanese-shift-jis raw-text no-conversion)))
  (with-coding-priority '(koi8-r)
    (should (equal (decode-coding-string "\304\301" 'undecided) "да"))))

(ert-deftest coding-combines-text-and-line-ends ()
  (should (eq (merge-coding-systems 'dos 'utf-8-unix) 'utf-8-dos))
  (should (eq (coding-system-change-text-conversion 'latin-1-mac nil) 'undecided-mac))
  (should (eq (coding-system-change-eol-conversion 'latin-1-dos nil) 'iso-latin-1)))

(ert-deftest coding-knows-what-fits ()
  (should (memq 'cyrillic-koi8 (find-coding-systems-string "я")))
  (should-not (memq 'iso-latin-1 (find-coding-systems-string "я")))
  (should (equal (unencodable-char-position 1 4 'latin-1 9 "яéяя") '(2 3))))

(ert-deftest coding-charsets ()
  (should (eq (make-char 'japanese-jisx0208 36 36) ?い))
  (should (eq (encode-char ?р 'iso-8859-5) #xe0))
  (should (equal (find-charset-string "aя") '(ascii unicode))))

;;; coding-tests.el ends here
