;;; parser-fuzz-tests.el --- Parsers on damaged input  -*- lexical-binding: t -*-

;;; Commentary:

;; Sound input is damaged at random, from a fixed seed.  A parser must read the result, or refuse
;; it with an error of its own.

;;; Code:

(require 'ert)
(require 'json)
(require 'tar-reader)

(defun parser-fuzz-tests--damage (text pieces)
  "Return TEXT with a few parts replaced by some of PIECES, and sometimes cut short."
  (dotimes (_ (1+ (random 3)))
    (let* ((start (random (1+ (length text))))
           (piece (seq-random-elt pieces))
           (end (min (length text) (+ start (if (zerop (random 4)) (random 9) (length piece))))))
      (setq text (concat (substring text 0 start) piece (substring text end)))))
  (if (zerop (random 5)) (substring text 0 (random (1+ (length text)))) text))

(ert-deftest parser-fuzz-tests-json ()
  (random "json")
  (let ((read 0))
    (dotimes (_ 3000)
      (let ((text (parser-fuzz-tests--damage
                   "{\"a\":[1,-2.5e3,true,null,{}],\"\\u00e9\\n\":\"\\ud83d\\ude00\"}"
                   '("" "[" "]" "{" "}" "\"" "\\" "\\u" "\\ud800" "," ":" "-" "1e999" "0" "é" "\0"))))
        (ignore-error json-error
          (json-parse-string text)
          (setq read (1+ read)))))
    (should (< 0 read 3000))))

(defun parser-fuzz-tests--tar-member (name size type)
  "Return a member of an archive with a right checksum, whatever NAME, SIZE and TYPE say."
  (let ((header (make-string 512 0)))
    (pcase-dolist (`(,start . ,text) `((0 . ,name) (100 . "0000644") (124 . ,size)
                                       (148 . "        ") (156 . ,type) (257 . "ustar")))
      (store-substring header start text))
    (store-substring header 148 (format "%06o\0" (apply #'+ (append header nil))))
    (concat header (string-pad (parser-fuzz-tests--damage "12 path=a/b\n" '("0" "9" "-" " " "="))
                               512 0))))

(ert-deftest parser-fuzz-tests-tar ()
  (random "tar")
  (let ((read 0))
    (dotimes (_ 500)
      (let ((bytes (mapconcat (lambda (_)
                                (parser-fuzz-tests--tar-member
                                 (parser-fuzz-tests--damage "p/a.el" '("/" ".." "" "x"))
                                 (seq-random-elt '("14" "14" "14" "0" "-1000" "77777777777" "z" ""))
                                 (seq-random-elt '("0" "0" "1" "2" "5" "x" "g" "L" "K" "?"))))
                              '(1 2 3))))
        (condition-case failure
            (when (tar-reader-entries (string-to-unibyte (concat bytes (make-string 1024 0))))
              (setq read (1+ read)))
          (error (should-not (memq (car failure) '(args-out-of-range wrong-type-argument)))
                 (should-not (string-match-p "TypeError\\|RangeError"
                                             (error-message-string failure)))))))
    (should (< 0 read 500))))

;;; parser-fuzz-tests.el ends here
