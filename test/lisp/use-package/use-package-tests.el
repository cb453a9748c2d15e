;;; use-package-tests.el --- Tests of use-package and bind-key  -*- lexical-binding: t -*-

(require 'ert)
(require 'cl-lib)
(require 'use-package)

(defvar up-log)
(defvar up-warnings)

(defmacro up-with-library (name source &rest body)
  "Evaluate BODY with a library NAME that has SOURCE, and return the log in order."
  (declare (indent 2))
  `(let* ((folder (make-temp-file "up" t))
          (load-path (cons folder load-path))
          (up-log nil)
          (up-warnings nil))
     (with-temp-file (expand-file-name ,(format "%s.el" name) folder)
       (insert ,(format "(push 'loaded up-log) %s (provide '%s)" source name)))
     (unwind-protect
         (cl-letf (((symbol-function 'display-warning)
                    (lambda (_type text &rest _) (push text up-warnings))))
           (dolist (form ',body) (eval form t)))
       (delete-directory folder t))
     (reverse up-log)))

(ert-deftest use-package-defers-for-what-autoloads ()
  (should (equal (up-with-library up-a "(defun up-a-mode (&rest _))"
                   (use-package up-a :hook (up-one up-two) :config (push 'config up-log))
                   (push (list up-one-hook up-two-hook) up-log)
                   (run-hooks 'up-two-hook))
                 '(((up-a-mode) (up-a-mode)) loaded config))))

(ert-deftest use-package-loads-when-nothing-would ()
  (should (equal (up-with-library up-b "" (use-package up-b :hook (up-b . (lambda () 1))))
                 '(loaded)))
  (should (equal (up-with-library up-c "" (use-package up-c :commands up-c-go :demand t))
                 '(loaded)))
  (should (equal (up-with-library up-d "" (use-package up-d :no-require t :config (push 1 up-log)))
                 '(1))))

(ert-deftest use-package-always-defer ()
  (let ((use-package-always-defer t))
    (should (equal (up-with-library up-e ""
                     (use-package up-e)
                     (push 'between up-log)
                     (use-package up-e :demand t))
                   '(between loaded)))))

(ert-deftest use-package-hook-shapes ()
  (should (equal (use-package-normalize/:hook 'x :hook '(((a b) . f) ((c . #'g) (d . h)) e))
                 '((a . f) (b . f) (c . g) (d . h) (e . x-mode)))))

(ert-deftest use-package-mode-shapes ()
  (let (auto-mode-alist interpreter-mode-alist)
    (eval '(use-package up-f :mode ("a" "b" ("c" . other)) ((rx "d") . up-f) :interpreter "i") t)
    (should (equal auto-mode-alist '(("d" . up-f) ("c" . other) ("b" . up-f) ("a" . up-f))))
    (should (equal interpreter-mode-alist '(("i" . up-f))))))

(ert-deftest use-package-after-any-runs-once ()
  (should (equal (up-with-library up-g ""
                   (use-package up-g :after (:all up-g1 (:any up-g2 up-g3)) :init (push 0 up-log))
                   (provide 'up-g2)
                   (push 'waiting up-log)
                   (provide 'up-g1)
                   (provide 'up-g3))
                 '(waiting 0 loaded))))

(ert-deftest use-package-errors-become-warnings ()
  (should (equal (up-with-library up-h ""
                   (use-package up-h :init (error "One") :config (error "Two"))
                   (use-package up-nowhere)
                   (use-package up-h :nonsense 1)
                   (use-package up-h :catch (lambda (keyword _) (push keyword up-log))
                     :config (car 1))
                   (push (reverse up-warnings) up-log))
                 '(loaded :config
                          ("up-h/:init: One" "up-h/:config: Two" "Cannot load up-nowhere"
                           "Failed to parse package up-h: use-package: Unrecognized keyword: :nonsense"))))
  (should-error (eval '(use-package emacs :catch nil :config (error "Out")) t)))

(ert-deftest use-package-custom-waits-for-the-option ()
  (should (equal (up-with-library up-i "(defcustom up-i-size 1 \"\" :type 'integer)"
                   (use-package up-i :custom ((up-i-size (+ 2 3))))
                   (push (list up-i-size custom-enabled-themes) up-log))
                 '(loaded (5 nil)))))

(ert-deftest use-package-custom-face ()
  (defface up-face nil "" :group 'emacs)
  (eval '(use-package emacs :custom-face (up-face ((t :weight ,(intern "bold"))))) t)
  (should (eq (face-attribute 'up-face :weight) 'bold)))

(ert-deftest use-package-bind-waits-for-the-keymap ()
  (should (equal (up-with-library up-j "(defvar up-j-map (make-sparse-keymap))"
                   (use-package up-j :bind (:map up-j-map ("a" . up-j-a)) :bind ("<f31>" . up-j-b))
                   (push (key-binding [f31]) up-log)
                   (require 'up-j)
                   (push (lookup-key up-j-map "a") up-log))
                 '(up-j-b loaded up-j-a))))

(ert-deftest use-package-bind-keymap-replays-the-prefix ()
  (should (equal (up-with-library up-k
                     "(defvar-keymap up-k-map \"x\" (lambda () (interactive) (push 'x up-log)))"
                   (use-package up-k :bind-keymap ("<f32>" . up-k-map))
                   (execute-kbd-macro [f32 ?x f32 ?x]))
                 '(loaded x x))))

(ert-deftest use-package-ensure-goes-through-its-function ()
  (let* ((asked nil)
         (use-package-always-ensure t)
         (use-package-ensure-function (lambda (name args _) (push (cons name args) asked))))
    (eval '(progn (use-package up-l :defer t) (use-package up-m :ensure other :defer t)
                  (use-package up-n :ensure nil :defer t))
          t)
    (should (equal asked '((up-n nil) (up-m other) (up-l t))))))

(ert-deftest use-package-takes-new-keywords ()
  (let ((use-package-keywords (use-package-list-insert :note use-package-keywords :init)))
    (defalias 'use-package-normalize/:note #'use-package-normalize-symlist)
    (defun use-package-handler/:note (name _keyword notes rest state)
      (use-package-concat `((push ',notes up-log)) (use-package-process-keywords name rest state)))
    (should (equal (up-with-library up-o "" (use-package up-o :init (push 0 up-log) :note a :note b))
                   '((a b) 0 loaded)))))

(ert-deftest use-package-statistics ()
  (let ((use-package-compute-statistics t))
    (up-with-library up-p "" (use-package up-p))
    (use-package-report)
    (with-current-buffer "*use-package statistics*"
      (should (string-match-p "up-p +Configured" (buffer-string))))))

(defvar up-map (make-sparse-keymap))
(defvar up-flag nil)

(ert-deftest bind-key-filters-and-unbinds ()
  (bind-key "a" #'first up-map)
  (bind-key "a" #'second 'up-map up-flag)
  (should-not (lookup-key up-map "a"))
  (let ((up-flag t)) (should (eq (lookup-key up-map "a") 'second)))
  (should (equal (assoc '("a" . up-map) personal-keybindings) '(("a" . up-map) second first)))
  (unbind-key "a" up-map)
  (should (equal up-map '(keymap)))
  (should-not (assoc '("a" . up-map) personal-keybindings)))

(ert-deftest bind-keys-repeat-map ()
  (bind-keys :repeat-map up-repeat-map ("n" . up-next) :exit ("q" . up-quit))
  (should (eq (lookup-key (symbol-value 'up-repeat-map) "q") 'up-quit))
  (should (equal (list (get 'up-next 'repeat-map) (get 'up-quit 'repeat-map)) '(up-repeat-map nil)))
  (describe-personal-keybindings)
  (with-current-buffer "*Personal Keybindings*"
    (should (string-match-p "up-repeat-map:\nn +.up-next" (buffer-string)))))
