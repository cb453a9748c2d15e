;;; auth-source-tests.el --- Tests of finding credentials  -*- lexical-binding: t -*-

(require 'ert)
(require 'auth-source)

(defmacro auth-source-tests--with (text &rest body)
  (declare (indent 1))
  `(let ((auth-sources (list (make-temp-file "netrc" nil nil ,text)))
         (auth-source-do-cache nil))
     (unwind-protect (progn ,@body) (delete-file (car auth-sources)))))

(ert-deftest auth-source-matches-fields ()
  (auth-source-tests--with "# note\nmachine a login u port 1 password \"p q\"
machine a login v password r\nmachine b login u\n"
    (should (equal (auth-source-pick-first-password :host "a") "p q"))
    (should (equal (auth-source-pick-first-password :host "a" :port "2") "r"))
    (should (equal (mapcar (lambda (found) (plist-get found :host))
                           (auth-source-search :user "u" :max 5))
                   '("a" "b")))
    (should-not (auth-source-search :host "b" :require '(:secret)))
    (should (eq (auth-source-search :host '("x" "b") :max 0) t))))

(ert-deftest auth-source-remembers-until-told-to-forget ()
  (auth-source-tests--with "machine c password old\n"
    (let ((auth-source-do-cache t))
      (should (equal (auth-source-pick-first-password :host "c") "old"))
      (write-region "machine c password new\n" nil (car auth-sources) nil 'quiet)
      (should (equal (auth-source-pick-first-password :host "c") "old"))
      (should (= (auth-source-forget+ :host "c") 1)))))
