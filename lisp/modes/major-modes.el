;;; major-modes.el --- What all major modes share  -*- lexical-binding: t -*-

;;; Commentary:

;; Mode hooks, the ancestry of modes, and the functions that `define-derived-mode'
;; expands into.

;;; Code:

(defvar-local delay-mode-hooks nil
  "Non-nil while `run-mode-hooks' should only queue its hooks.")
(put 'delay-mode-hooks 'permanent-local t)

(defvar-local delayed-mode-hooks nil
  "The mode hooks that are queued, latest first.")

(defvar-local delayed-after-hook-functions nil
  "The queued `:after-hook' functions of derived modes, latest first.")

(defvar change-major-mode-after-body-hook nil
  "Hook run when a major mode has been set up, before its own hooks.")

(defvar after-change-major-mode-hook nil
  "Hook run when a major mode has been set up, after its own hooks.")

(defun run-mode-hooks (&rest hooks)
  "Run the queued mode hooks and HOOKS, and finish setting up a major mode.
Inside `delay-mode-hooks', only add HOOKS to the queue."
  (setq delayed-mode-hooks (append (reverse hooks) delayed-mode-hooks))
  (unless delay-mode-hooks
    (apply #'run-hooks 'change-major-mode-after-body-hook
           (prog1 (reverse delayed-mode-hooks) (setq delayed-mode-hooks nil)))
    (when (buffer-file-name)
      (with-demoted-errors "File local-variables error: %s" (hack-local-variables 'no-mode)))
    (run-hooks 'after-change-major-mode-hook)
    (mapc #'funcall (prog1 (reverse delayed-after-hook-functions)
                      (setq delayed-after-hook-functions nil)))))

(defmacro delay-mode-hooks (&rest body)
  "Evaluate BODY, leaving the mode hooks it runs to the next `run-mode-hooks'."
  (declare (indent 0) (debug t))
  `(progn (make-local-variable 'delay-mode-hooks)
          (let ((delay-mode-hooks t)) ,@body)))

;;;; Ancestry

(defun derived-mode-set-parent (mode parent)
  "Declare that MODE derives from PARENT."
  (put mode 'derived-mode-parent parent))

(defun derived-mode-add-parents (mode extra-parents)
  "Declare that MODE also counts as derived from the list EXTRA-PARENTS."
  (put mode 'derived-mode-extra-parents extra-parents))

(defun derived-mode-all-parents (mode &optional known-children)
  "Return MODE and all the modes it derives from, most specific first.
KNOWN-CHILDREN are those being looked at already, to stop at a cycle."
  (let* ((alias (symbol-function mode))
         (parent (or (get mode 'derived-mode-parent) (and (symbolp alias) alias)))
         (lines (mapcar (lambda (each) (derived-mode-all-parents each (cons mode known-children)))
                        (unless (memq mode known-children)
                          (remq nil (cons parent (get mode 'derived-mode-extra-parents)))))))
    (cons mode (remq mode (if (cdr lines) (merge-ordered-lists lines) (car lines))))))

(defun provided-mode-derived-p (mode &optional modes &rest old-modes)
  "Return the first of MODES that MODE is or derives from, or nil.
MODES is a list, or one mode that OLD-MODES follow."
  (let ((ancestors (derived-mode-all-parents mode))
        (candidates (if (listp modes) (append modes old-modes) (cons modes old-modes))))
    (while (and candidates (not (memq (car candidates) ancestors))) (pop candidates))
    (car candidates)))

(defun derived-mode-p (&optional modes &rest old-modes)
  "Return the first of MODES that the current major mode is or derives from.
MODES is a list, or one mode that OLD-MODES follow."
  (apply #'provided-mode-derived-p major-mode modes old-modes))

;;;; Setting up a derived mode

(defun derived-mode--adopt-keymap (map)
  "Make MAP the local keymap, inheriting from the parent mode's."
  (unless (or (keymap-parent map) (eq map (current-local-map)))
    (set-keymap-parent map (current-local-map)))
  (use-local-map map))

(defun derived-mode--adopt-syntax-table (table inherit)
  "Make TABLE the syntax table; if INHERIT, on top of the parent mode's."
  (when (and inherit (memq (char-table-parent table) (list nil (standard-syntax-table)))
             (not (eq table (syntax-table))) (not (eq table (standard-syntax-table))))
    (set-char-table-parent table (syntax-table)))
  (set-syntax-table table))

(defun derived-mode--adopt-abbrev-table (table inherit)
  "Make TABLE the local abbrev table; if INHERIT, on top of the parent mode's."
  (when (and inherit local-abbrev-table (not (eq table local-abbrev-table))
             (not (abbrev-table-get table :parents)))
    (abbrev-table-put table :parents (list local-abbrev-table)))
  (setq local-abbrev-table table))

(defun derived-mode--after-hooks (function)
  "Call FUNCTION now, or after the mode hooks if those are being delayed."
  (if delay-mode-hooks (push function delayed-after-hook-functions) (funcall function)))

(defvar-local major-mode--suspended nil
  "The major mode that `major-mode-restore' goes back to.")
(put 'major-mode--suspended 'permanent-local t)

(defun major-mode-suspend ()
  "Leave the current major mode, remembering it for `major-mode-restore'."
  (setq major-mode--suspended (or major-mode--suspended
                                  (and (not (eq major-mode 'fundamental-mode)) major-mode)))
  (kill-all-local-variables))

(defun major-mode-restore (&optional avoided-modes)
  "Go back to the mode that `major-mode-suspend' left, or to the file's normal one.
That is never one of AVOIDED-MODES."
  (let ((mode major-mode--suspended))
    (kill-local-variable 'major-mode--suspended)
    (if mode
        (funcall mode)
      (let ((auto-mode-alist (mapcan (lambda (entry)
                                       (unless (memq (cdr entry) avoided-modes) (list entry)))
                                     auto-mode-alist)))
        (normal-mode)))))

(provide 'major-modes)
;;; major-modes.el ends here
