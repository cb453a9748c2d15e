;;; face-tests.el --- Tests of faces and colors  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'color)
(require 'face-remap)

(defun face-tests--new (&optional spec)
  "A new face with the standard spec SPEC."
  (let ((face (intern (symbol-name (gensym "face-tests-")))))
    (custom-declare-face face (or spec '((t nil))) "A face to test with.")))

(defun face-tests--rounded (numbers)
  "NUMBERS, in thousandths."
  (mapcar (lambda (number) (round (* number 1000))) numbers))

(ert-deftest face-tests-spec-clauses ()
  (pcase-dolist (`(,spec ,expected)
                 '((((t :weight bold)) (:weight bold))
                   (((t (:weight bold))) (:weight bold))
                   (((default :slant italic) (((type x)) :weight bold)) (:slant italic))
                   (((default :slant italic) (t :weight bold)) (:slant italic :weight bold))
                   (((((min-colors 8)) :weight bold) (t :underline t)) (:underline t))))
    (should (equal (face-spec-choose spec) expected))))

(ert-deftest face-tests-override-spec-goes-over-the-standard-one ()
  (let ((face (face-tests--new '((t :foreground "red" :weight bold)))))
    (face-spec-set face '((t :foreground "blue")))
    (should (equal (list (face-foreground face) (face-attribute face :weight)) '("blue" bold)))
    (face-spec-set face nil 'reset)
    (should (equal (face-foreground face) "red"))))

(ert-deftest face-tests-inheritance ()
  (let* ((first (face-tests--new '((t :foreground "red" :height 2.0))))
         (second (face-tests--new '((t :foreground "blue" :background "green" :height 50))))
         (child (face-tests--new `((t :inherit (,first ,second))))))
    (should-not (face-foreground child))
    (should (equal (face-foreground child nil t) "red"))
    (should (equal (face-background child nil t) "green"))
    (should (equal (face-attribute child :height nil t) 100))
    (should (eq (face-attribute child :weight nil 'default) 'normal))))

(ert-deftest face-tests-bad-attributes-change-nothing ()
  (let ((face (face-tests--new)))
    (dolist (setting '((:weight heavyish) (:slant 3) (:foreground "") (:underline 4) (:extend 1)
                       (:inherit "bold") (:height -1) (:colour "red")))
      (should-error (apply #'set-face-attribute face nil setting)))
    (should-not (face-nontrivial-p face))))

(ert-deftest face-tests-copies-are-independent ()
  (let* ((face (face-tests--new '((t :foreground "red"))))
         (copy (copy-face face (intern (format "%s-copy" face)))))
    (should (face-equal face copy))
    (set-face-foreground copy "blue")
    (should (equal (face-foreground face) "red"))))

(ert-deftest face-tests-remapping-keeps-the-base-last ()
  (with-temp-buffer
    (let ((cookie (face-remap-add-relative 'bold 'italic)))
      (face-remap-set-base 'bold '(:underline t))
      (should (equal face-remapping-alist '((bold italic (:underline t)))))
      (face-remap-remove-relative cookie)
      (face-remap-reset-base 'bold)
      (should-not face-remapping-alist))))

(ert-deftest face-tests-frame-colors-are-those-of-the-default-face ()
  (let ((original (face-foreground 'default)))
    (unwind-protect
        (progn
          (set-frame-parameter nil 'foreground-color "red")
          (should (equal (face-foreground 'default) "red"))
          (set-face-foreground 'default "blue")
          (should (equal (frame-parameter nil 'foreground-color) "blue")))
      (set-face-foreground 'default original))))

(ert-deftest face-tests-color-specs ()
  (pcase-dolist (`(,spec ,rgb) '(("#123" (4369 8738 13107))
                                 ("#010203" (257 514 771))
                                 ("rgb:f/00/8000" (65535 0 32768))
                                 ("rgbi:0/1/0.25" (0 65535 16384))
                                 ("#12345" nil) ("rgb:1/2" nil) ("rgbi:0/2/0" nil)))
    (should (equal (color-values-from-color-spec spec) rgb)))
  (should (equal (tty-color-standard-values "slategrey") '(28784 32896 37008)))
  (should-not (color-defined-p "no such color"))
  (should (= (color-distance "red" "blue") 327669)))

(ert-deftest face-tests-color-spaces-round-trip ()
  (dolist (rgb '((0.2 0.4 0.6) (1.0 0.0 0.5) (0.3 0.3 0.3) (0.9 0.8 0.1)))
    (dolist (there-and-back '((color-rgb-to-hsl color-hsl-to-rgb)
                              (color-srgb-to-lab color-lab-to-srgb)))
      (should (equal (face-tests--rounded
                      (apply (cadr there-and-back) (apply (car there-and-back) rgb)))
                     (face-tests--rounded rgb))))))

(ert-deftest face-tests-color-difference ()
  (should (equal (face-tests--rounded
                  (list (color-cie-de2000 '(50 2.6772 -79.7751) '(50 0 -82.7485))
                        (color-cie-de2000 '(50 2.5 0) '(73 25 -18))))
                 '(2042 27149))))

;;; face-tests.el ends here
