;;; interchange-tests.el --- Tests of JSON, base64, URLs and binary data  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'bindat)
(require 'json)
(require 'url-util)

(ert-deftest interchange-tests-json-rejects-bad-text ()
  (dolist (text (list "[1 2]" "{\"a\"}" "\"\\x\"" "\"\\ud800\"" "1.e3" "truex" "\"a\nb\""
                      (make-string 100000 ?\[)))
    (should-error (json-parse-string text) :type 'json-error)))

(ert-deftest interchange-tests-json-last-key-wins ()
  (let* ((members (mapconcat (lambda (n) (format "\"k%d\":%d" (% n 50) n))
                             (number-sequence 0 99) ","))
         (object (json-parse-string (concat "{" members "}") :object-type 'alist)))
    (should (length= object 50))
    (should (eq (alist-get 'k49 object) 99))))

(ert-deftest interchange-tests-json-values-in-a-long-buffer ()
  (with-temp-buffer
    (let ((values (list (make-vector 3000 12345) ["é"] (make-vector 20000 "x"))))
      (mapc #'json-insert values)
      (goto-char (point-min))
      (dolist (value values)
        (should (equal (json-parse-buffer) value)))
      (should (eobp)))))

(ert-deftest interchange-tests-json-pretty-print ()
  (with-temp-buffer
    (insert "{\"z\":null,\"a\":[{},false]}\n")
    (json-pretty-print-buffer-ordered)
    (should (equal (buffer-string) "{\n  \"a\": [\n    {},\n    false\n  ],\n  \"z\": null\n}\n"))))

(ert-deftest interchange-tests-base64 ()
  (let ((bytes (apply #'unibyte-string (number-sequence 0 255))))
    (should (equal (base64-decode-string (base64-encode-string bytes)) bytes))
    (should (equal (base64-decode-string (base64url-encode-string bytes t) t) bytes)))
  (dolist (text '("QQ" "QQ=" "Q" "Q!Q==" "="))
    (should-error (base64-decode-string text))))

(ert-deftest interchange-tests-urls ()
  (let ((url (url-generic-parse-url "HTTPS://me@Example.org:8443/a?b#c")))
    (should (equal (list (url-type url) (url-host url) (url-port url) (url-path-and-query url))
                   '("https" "example.org" 8443 ("/a" . "b")))))
  (should (equal (url-encode-url "http://h/é x?q=a b") "http://h/%C3%A9%20x?q=a%20b"))
  (should (equal (url-build-query-string '((a 1 2) (b "x&y"))) "a=1&a=2&b=x%26y")))

(ert-deftest interchange-tests-bindat-types ()
  (let ((type (bindat-type (size u8) (name str size) (_ align 4) (pair vec 2 sint 16 t)))
        (value '((size . 2) (name . "hi") (pair . [-2 3]))))
    (should (equal (bindat-pack type value) "\2hi\0\376\377\3\0"))
    (should (equal (bindat-unpack type (bindat-pack type value)) value))))

(ert-deftest interchange-tests-bindat-field-lists ()
  (let* ((spec '((count u8) (items repeat (count) (id u16r)) (fill 1) (flags bits 1)))
         (value (bindat-unpack spec "\2\1\0\0\1\0\5")))
    (should (equal (bindat-get-field value 'items 1 'id) 256))
    (should (equal (bindat-pack spec value) "\2\1\0\0\1\0\5"))))

;;; interchange-tests.el ends here
