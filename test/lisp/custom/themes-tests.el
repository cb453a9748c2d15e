;;; themes-tests.el --- Options, themes and modes  -*- lexical-binding: t -*-

(require 'ert)

(defcustom themes-tests--size 1 "A size." :type 'integer :group 'lisp)
(defface themes-tests--face '((t :weight bold)) "A face." :group 'lisp)

(ert-deftest themes-stack-and-come-off-cleanly ()
  (let ((custom-theme-load-path (list (make-temp-file "themes" t))))
    (pcase-dolist (`(,name ,size) '((small 2) (large 9)))
      (with-temp-file (expand-file-name (format "%s-theme.el" name) (car custom-theme-load-path))
        (prin1 `(progn (deftheme ,name)
                       (custom-theme-set-variables ',name '(themes-tests--size ,size))
                       (custom-theme-set-faces ',name '(themes-tests--face ((t :slant italic))))
                       (provide-theme ',name))
               (current-buffer)))
      (load-theme name t))
    (should (equal (list themes-tests--size custom-enabled-themes
                         (face-attribute 'themes-tests--face :slant))
                   '(9 (large small) italic)))
    (disable-theme 'large)
    (should (= themes-tests--size 2))
    (disable-theme 'small)
    (should (equal (list themes-tests--size (face-attribute 'themes-tests--face :weight))
                   '(1 bold)))))

(define-minor-mode themes-tests-mode "A mode.")
(define-globalized-minor-mode global-themes-tests-mode themes-tests-mode
  (lambda () (themes-tests-mode)) :predicate '(text-mode) :group 'lisp)

(ert-deftest globalized-modes-follow-their-predicate-and-explicit-choices ()
  (global-themes-tests-mode)
  (should (with-temp-buffer (text-mode) themes-tests-mode))
  (should-not (with-temp-buffer (prog-mode) themes-tests-mode))
  (let ((text-mode-hook (list (lambda () (themes-tests-mode -1)))))
    (should-not (with-temp-buffer (text-mode) themes-tests-mode)))
  (global-themes-tests-mode -1)
  (should-not (with-temp-buffer (text-mode) themes-tests-mode)))
