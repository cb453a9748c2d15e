;;; screen-motion-tests.el --- Tests of motion by screen rows  -*- lexical-binding: t -*-

;;; Commentary:

;; A window in batch mode is 80 columns wide, so a continued row holds 79.

;;; Code:

(require 'ert)

(defmacro screen-motion-tests--with (text &rest body)
  "Run BODY at the start of a buffer that holds TEXT, in the selected window."
  (declare (indent 1))
  `(with-temp-buffer
     (save-window-excursion
       (switch-to-buffer (current-buffer))
       (insert ,text)
       (goto-char (point-min))
       ,@body)))

(ert-deftest screen-motion-tests-rows ()
  (pcase-dolist (`(,text ,rows ,moved ,point)
                 `((,(make-string 100 ?x) 1 1 80)
                   (,(concat (make-string 79 ?x) "\ny") 1 1 81)
                   (,(concat "a" (make-string 50 ?山)) 1 1 41)
                   (,(concat "a" (propertize "\nb" 'invisible t) "\nc") 1 1 5)
                   ("a\nb" 5 1 4)
                   ("a\nb" -1 0 1)))
    (screen-motion-tests--with text
      (should (equal (list (vertical-motion rows) (point)) (list moved point))))))

(ert-deftest screen-motion-tests-counting ()
  (screen-motion-tests--with (concat (make-string 160 ?x) "\n\nend\n")
    (should (= (count-screen-lines) 5))
    (should (= (count-screen-lines nil nil t) 6))
    (should (= (count-screen-lines 3 3) 0))
    (setq truncate-lines t)
    (should (= (count-screen-lines) 3))))

(ert-deftest screen-motion-tests-compute-motion-stops-at-a-place ()
  (screen-motion-tests--with "one\ntwo\tthree\nfour"
    (should (equal (butlast (compute-motion 1 '(0 . 0) (point-max) '(9 . 1) 79 nil nil) 2)
                   '(10 9 1)))))

(ert-deftest screen-motion-tests-scrolling-stops-at-the-ends ()
  (screen-motion-tests--with "one\ntwo\n"
    (should-error (scroll-down) :type 'beginning-of-buffer)
    (should-error (scroll-up) :type 'end-of-buffer)))

(ert-deftest screen-motion-tests-recenter ()
  (screen-motion-tests--with (apply #'concat (make-list 100 "line\n"))
    (forward-line 50)
    (recenter 3)
    (should (= (line-number-at-pos (window-start)) 48))))

;;; screen-motion-tests.el ends here
