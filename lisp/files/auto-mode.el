;;; auto-mode.el --- Choosing the major mode of a file  -*- lexical-binding: t -*-

;;; Commentary:

;; By what the file says of itself, its interpreter, its first bytes, or its name.
;; Each major mode that is not preloaded adds its own entries to the lists here.

;;; Code:

(defvar auto-mode-alist
  '(("\\.\\(?:orig\\|in\\|bak\\|old\\|new\\|dpkg-[a-z]+\\)\\'" nil t)
    ("\\.te?xt\\'" . text-mode)
    ("/\\.dir-locals\\(?:-2\\)?\\.el\\'\\|\\.eld\\'" . lisp-data-mode)
    ("\\.\\(?:li?sp\\|l\\|asd\\)\\'" . lisp-mode)
    ("\\.el\\'\\|/[._]emacs\\'" . emacs-lisp-mode))
  "Alist of (REGEXP . MODE) that chooses a major mode by the name of a file.
An element (REGEXP MODE t) calls MODE, if non-nil, drops what matched, and looks again.")

(defvar interpreter-mode-alist nil
  "Alist of (REGEXP . MODE), where REGEXP matches the whole name of a #! line's program.")

(defvar magic-mode-alist nil
  "Alist of (TEST . MODE) that overrides `auto-mode-alist'.
TEST is a regexp for the start of the buffer, or a function called there.")

(defvar magic-fallback-mode-alist nil
  "Like `magic-mode-alist', for files that `auto-mode-alist' says nothing of.")

(dolist (variable '(auto-mode-alist interpreter-mode-alist
                                    magic-mode-alist magic-fallback-mode-alist))
  (put variable 'risky-local-variable t))

(defvar magic-mode-regexp-match-limit 4000 "How many characters `magic-mode-alist' looks at.")

(defvar auto-mode-interpreter-regexp
  (concat "#![ \t]*\\([^ \t\n]*/bin/env[ \t]+\\(?:\\(?:-\\|[^ \t\n=]+=\\)[^ \t\n]*[ \t]+\\)*\\)?"
          "\\([^ \t\n]+\\)")
  "A regexp for a #! line, whose second group is the program.")

(defcustom auto-mode-case-fold t
  "Non-nil means that `auto-mode-alist' is tried again ignoring case if nothing matches."
  :type 'boolean :group 'files)

(defcustom major-mode-remap-alist nil
  "Alist of (MODE . FUNCTION): where MODE is chosen for a file, FUNCTION is called instead."
  :type '(alist :key-type symbol :value-type function) :group 'files)

(defvar major-mode-remap-defaults nil
  "Like `major-mode-remap-alist', which overrides it, for packages to set.")

(defun major-mode-remap (mode)
  "The function to call where the major mode MODE is wanted."
  (or (cdr (or (assq mode major-mode-remap-alist) (assq mode major-mode-remap-defaults)))
      mode))

(defun set-auto-mode-0 (mode &optional keep-mode-if-same)
  "Turn on MODE, as remapped, and return it.  With KEEP-MODE-IF-SAME, not if it is on."
  (when mode
    (let ((function (major-mode-remap mode)))
      (unless (and keep-mode-if-same
                   (eq (indirect-function function) (indirect-function major-mode)))
        (funcall function)))
    mode))

(defun auto-mode--by-interpreter ()
  "The mode for the program in this buffer's #! line, or nil."
  (let ((program (save-excursion
                   (goto-char (point-min))
                   (and (looking-at auto-mode-interpreter-regexp)
                        (file-name-nondirectory (match-string 2))))))
    (and program
         (assoc-default program interpreter-mode-alist
                        (lambda (regexp name)
                          (string-match-p (concat "\\`\\(?:" regexp "\\)\\'") name))))))

(defun auto-mode--by-magic (alist)
  "The mode that ALIST, which is like `magic-mode-alist', gives for this buffer, or nil."
  (save-excursion
    (save-restriction
      (narrow-to-region (point-min)
                        (min (point-max) (+ (point-min) magic-mode-regexp-match-limit)))
      (assoc-default nil alist
                     (lambda (test _key)
                       (goto-char (point-min))
                       (if (stringp test)
                           (let ((case-fold-search nil)) (looking-at test))
                         (funcall test)))))))

(defun auto-mode--entry-for (name alist)
  "The element of ALIST, which is like `auto-mode-alist', that matches NAME."
  (let ((find (lambda (fold)
                (let ((case-fold-search fold))
                  (assoc name alist #'string-match-p)))))
    (or (funcall find nil) (and auto-mode-case-fold (funcall find t)))))

(defun set-auto-mode--apply-alist (alist keep-mode-if-same dir-local)
  "Turn on the mode that ALIST gives for the name of the visited file, and return it.
KEEP-MODE-IF-SAME is as in `set-auto-mode'.  If DIR-LOCAL, ALIST is not trusted."
  (let ((name (and buffer-file-name (file-name-sans-versions (file-local-name buffer-file-name))))
        chosen)
    (while name
      (let* ((entry (auto-mode--entry-for name alist))
             (looks-again (and (consp (cdr entry)) (not (functionp (cdr entry)))))
             (mode (if looks-again (cadr entry) (cdr entry)))
             (stem (and looks-again
                        (let ((case-fold-search t))
                          (substring name 0 (string-match-p (car entry) name))))))
        (when (or (not dir-local)
                  (and (symbolp mode) (commandp mode)
                       (string-suffix-p "-mode" (symbol-name mode))))
          (setq chosen (or (set-auto-mode-0 mode keep-mode-if-same) chosen)))
        (setq name (and (not (equal stem name)) stem))))
    chosen))

(defun auto-mode--by-declaration (modes keep-mode-if-same)
  "Turn on those of MODES that exist, given KEEP-MODE-IF-SAME.  Return nil if none does."
  (let (chosen)
    (dolist (mode modes chosen)
      (if (functionp (major-mode-remap mode))
          (setq chosen (set-auto-mode-0 mode keep-mode-if-same))
        (message "Ignoring unknown mode `%s'" mode)))))

(defun set-auto-mode (&optional keep-mode-if-same)
  "Turn on the major mode that suits this buffer.
The first to name one decides: the -*- line, the local variables at the end, .dir-locals.el,
`interpreter-mode-alist', `magic-mode-alist', `auto-mode-alist', `magic-fallback-mode-alist'.
With KEEP-MODE-IF-SAME, a mode that is on already is not started again."
  (let ((may-declare (and enable-local-variables (not (inhibit-local-variables-p)))))
    (or (and may-declare
             (or (auto-mode--by-declaration (file-locals--modes (file-locals--first-line))
                                            keep-mode-if-same)
                 (auto-mode--by-declaration (take 1 (file-locals--modes (file-locals--at-end)))
                                            keep-mode-if-same)
                 (set-auto-mode--apply-alist (dir-locals--auto-mode-alist) keep-mode-if-same t)))
        (set-auto-mode-0 (or (auto-mode--by-interpreter) (auto-mode--by-magic magic-mode-alist))
                         keep-mode-if-same)
        (set-auto-mode--apply-alist auto-mode-alist keep-mode-if-same nil)
        (set-auto-mode-0 (auto-mode--by-magic magic-fallback-mode-alist) keep-mode-if-same)
        (unless keep-mode-if-same
          (set-buffer-major-mode (current-buffer))))))

(defun normal-mode (&optional find-file)
  "Choose this buffer's major mode afresh, and apply its local variables.
Unless FIND-FILE, they are applied even if `enable-local-variables' is nil."
  (interactive)
  (kill-all-local-variables)
  (let ((enable-local-variables (or enable-local-variables (not find-file))))
    (with-demoted-errors "File mode specification error: %s"
      (set-auto-mode))
    ;; Most modes have done this, from `run-mode-hooks'.
    (unless file-locals--applied
      (with-demoted-errors "File local-variables error: %s"
        (hack-local-variables 'no-mode)))))

(provide 'auto-mode)
;;; auto-mode.el ends here
