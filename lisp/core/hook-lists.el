;;; hook-lists.el --- Adding functions to hooks  -*- lexical-binding: t -*-

;;; Commentary:

;; A function's depth is kept in the hook's `hook--depths' property: a variable, so
;; that it can be buffer-local too, that holds an alist of (FUNCTION . DEPTH).

;;; Code:

(defun hook--functions (hook local)
  "Return the functions on HOOK as a list: its LOCAL value, or the default."
  (let ((value (if local (symbol-value hook) (default-value hook))))
    (if (or (not (listp value)) (memq (car value) '(lambda closure))) (list value) value)))

(defun hook--store (variable local value)
  "Make VALUE the LOCAL value of VARIABLE, or else its default."
  (if local (set (make-local-variable variable) value) (set-default variable value)))

(defun hook--depths (hook local)
  "Return the depths of the functions on HOOK, in its LOCAL value or the default."
  (let ((variable (get hook 'hook--depths)))
    (and variable (if local (symbol-value variable) (default-value variable)))))

(defun hook--set-depth (hook local function depth)
  "Record DEPTH for FUNCTION on HOOK, in its LOCAL value or the default."
  (let* ((depths (hook--depths hook local))
         (old (assoc function depths)))
    (when (or old (/= depth 0))
      (unless (get hook 'hook--depths)
        (set (put hook 'hook--depths (make-symbol "depths")) nil))
      (hook--store (get hook 'hook--depths) local
                   (append (and (/= depth 0) (list (cons function depth))) (remq old depths))))))

(defun hook--prepare (hook)
  "Give HOOK a value if it is void."
  (unless (boundp hook) (set hook nil))
  (unless (default-boundp hook) (set-default hook nil)))

(defun hook--replaces-default-p (hook)
  "Return non-nil if HOOK has a local value that does not run the default one."
  (and (local-variable-p hook) (not (memq t (hook--functions hook t)))))

(defun add-hook (hook function &optional depth local)
  "Add FUNCTION to HOOK unless it is already there.
Functions run in order of DEPTH, a number from -100 to 100 that defaults to 0;
any other non-nil value means 90.  Among equals, FUNCTION goes first unless DEPTH
is above 0.  If LOCAL is non-nil, add it for the current buffer only."
  (hook--prepare hook)
  (unless (numberp depth) (setq depth (if depth 90 0)))
  (cond ((not local) (setq local (hook--replaces-default-p hook)))
        ((not (local-variable-if-set-p hook)) (hook--store hook t (list t))))
  (let ((functions (hook--functions hook local)))
    (unless (member function functions)
      (hook--set-depth hook local function depth)
      (setq functions (if (> depth 0)
                          (append functions (list function))
                        (cons function functions)))
      (let ((depths (hook--depths hook local)))
        (when depths
          (setq functions (sort functions
                                :key (lambda (each) (or (cdr (assoc each depths)) 0)))))))
    (when (and local (symbolp function) (get function 'permanent-local-hook)
               (not (get hook 'permanent-local)))
      (put hook 'permanent-local 'permanent-local-hook))
    (hook--store hook local functions)))

(defun remove-hook (hook function &optional local)
  "Remove FUNCTION from HOOK; from its value in the current buffer if LOCAL."
  (interactive
   (let* ((hook (intern (completing-read "Hook variable: " obarray #'boundp t)))
          (local (and (local-variable-p hook) (y-or-n-p "Remove from this buffer's value? ")))
          (choices (mapcar (lambda (each) (cons (prin1-to-string each) each))
                           (remq t (hook--functions hook local)))))
     (list hook (cdr (assoc (completing-read "Function: " choices nil t) choices)) local)))
  (hook--prepare hook)
  (when (or (not local) (local-variable-p hook))
    (setq local (or local (hook--replaces-default-p hook)))
    (let ((functions (remove function (hook--functions hook local))))
      (hook--set-depth hook local function 0)
      (if (and local (equal functions '(t)))
          (kill-local-variable hook)
        (hook--store hook local functions)))))

(defmacro with-wrapper-hook (hook args &rest body)
  "Evaluate BODY inside the functions on HOOK.
Each gets a function that runs the rest, followed by the variables ARGS."
  (declare (indent 2) (obsolete add-function "24.4"))
  `(hook--run-wrappers ',hook (lambda ,args ,@body) (list ,@args)))

(defalias 'subr--with-wrapper-hook-no-warnings 'with-wrapper-hook)

(defun hook--run-wrappers (hook innermost args)
  "Call INNERMOST with ARGS, inside the wrapper functions on HOOK."
  (let (wrappers)
    (run-hook-wrapped hook (lambda (wrapper) (push wrapper wrappers) nil))
    (dolist (wrapper wrappers)
      (setq innermost (apply-partially wrapper innermost)))
    (apply innermost args)))

(provide 'hook-lists)
;;; hook-lists.el ends here
