;;; advice.el --- The older way to advise functions  -*- lexical-binding: t -*-

;;; Commentary:

;; `defadvice' and its kin.  Activating a function's pieces of advice makes them into
;; one function, which is added with `advice-add'.
;;
;; A function's `ad-advice-info' property is an alist from a class (`before', `around'
;; or `after') to its pieces, each (NAME PROTECTED ENABLED (advice lambda ARGS BODY...)).

;;; Code:

(require 'nadvice)

(defvar ad-redefinition-action 'warn
  "Accepted for older programs; redefining a function always keeps its advice.")

(defvar ad-default-compilation-action 'maybe
  "Accepted for older programs; advice is compiled like any other function.")

(defvar ad-advised-functions nil
  "The functions that have pieces of advice.")

(defconst ad-advice-classes '(before around after)
  "The classes of advice.")

(defun ad-is-advised (function)
  "Return non-nil if FUNCTION has any advice from `defadvice'."
  (get function 'ad-advice-info))

(defun ad-is-active (function)
  "Return non-nil if the advice of FUNCTION is in force."
  (and (advice-member-p 'ad-advice function) t))

(defun advice--pieces (function class)
  "Return the pieces of advice of CLASS on FUNCTION."
  (alist-get class (ad-is-advised function)))

(defun ad-find-advice (function class name)
  "Return the piece of advice NAME of CLASS on FUNCTION, or nil."
  (assq name (advice--pieces function class)))

(defun ad-advice-enabled (advice)
  "Return non-nil if the piece ADVICE is enabled."
  (nth 2 advice))

(defun ad-has-enabled-advice (function class)
  "Return non-nil if FUNCTION has enabled advice of CLASS."
  (cl-some #'ad-advice-enabled (advice--pieces function class)))

;;;###autoload
(defun ad-add-advice (function advice class position)
  "Add the piece ADVICE of CLASS to FUNCTION at POSITION: `first', `last' or an index.
A piece of the same name is replaced where it is."
  (let* ((pieces (advice--pieces function class))
         (same (memq (assq (car advice) pieces) pieces))
         (index (pcase position ('last (length pieces)) ((pred integerp) (max position 0)) (_ 0))))
    (add-to-list 'ad-advised-functions function)
    (if same
        (setcar same advice)
      (setf (alist-get class (get function 'ad-advice-info))
            (append (take index pieces) (list advice) (nthcdr index pieces))))))

(defun advice--existing-piece (function class name)
  "Return the piece NAME of CLASS on FUNCTION, which must exist."
  (or (ad-find-advice function class name)
      (error "`%s' has no %s advice `%s'" function class name)))

(defun ad-remove-advice (function class name)
  "Remove the piece of advice NAME of CLASS from FUNCTION, at its next activation."
  (cl-callf2 remq (advice--existing-piece function class name) (alist-get class
                                                                          (get function
                                                                               'ad-advice-info))))

(defun advice--set-enabled (function class name enabled)
  "Set to ENABLED the pieces of CLASS on FUNCTION that NAME, a symbol or regexp, matches.
CLASS may be `any'.  Return their number."
  (cl-loop for each in (if (eq class 'any) ad-advice-classes (list class))
           sum (cl-loop for piece in (advice--pieces function each)
                        when (if (stringp name)
                                 (string-match-p name (symbol-name (car piece)))
                               (eq name (car piece)))
                        do (setf (nth 2 piece) enabled) and count t)))

;;;###autoload
(defun ad-enable-advice (function class name)
  "Enable the advice NAME of CLASS on FUNCTION, at its next activation."
  (when (= (advice--set-enabled function class name t) 0)
    (advice--existing-piece function class name)))

;;;###autoload
(defun ad-disable-advice (function class name)
  "Disable the advice NAME of CLASS on FUNCTION, at its next activation."
  (when (= (advice--set-enabled function class name nil) 0)
    (advice--existing-piece function class name)))

(defun ad-enable-regexp (regexp)
  "Enable all advice whose name matches REGEXP, and return how many there were."
  (cl-loop for function in ad-advised-functions sum (advice--set-enabled function 'any regexp t)))

(defun ad-disable-regexp (regexp)
  "Disable all advice whose name matches REGEXP, and return how many there were."
  (cl-loop for function in ad-advised-functions
           sum (advice--set-enabled function 'any regexp nil)))

;;;; Making one function of the pieces

(defun advice--substitute (form arglist inner)
  "Return FORM with the `ad-' accessors rewritten for ARGLIST, and `ad-do-it' as INNER."
  (let* ((rest (cadr (memq '&rest arglist)))
         (fixed (remq '&optional (cl-ldiff arglist (memq '&rest arglist))))
         (place (lambda (index) (or (nth index fixed) `(nth ,(- index (length fixed)) ,rest))))
         (recur (lambda (part) (advice--substitute part arglist inner))))
    (pcase form
      ('ad-do-it inner)
      ((or (pred atom) `(quote . ,_)) form)
      (`(ad-get-arg ,index) (funcall place index))
      (`(ad-set-arg ,index ,value) `(setf ,(funcall place index) ,(funcall recur value)))
      (`(ad-get-args ,index)
       `(append (list ,@(nthcdr index fixed)) (nthcdr ,(max 0 (- index (length fixed))) ,rest)))
      (`(ad-set-args ,index ,values)
       `(let ((ad--values ,(funcall recur values)))
          ,@(mapcar (lambda (variable) `(setq ,variable (pop ad--values))) (nthcdr index fixed))
          ,(and rest
                `(setq ,rest (append (take ,(max 0 (- index (length fixed))) ,rest) ad--values)))))
      (_ (cons (funcall recur (car form)) (funcall recur (cdr form)))))))

(defun advice--enabled-pieces (function class)
  "Return (PROTECTED ARGLIST HEADER . FORMS) for each enabled piece of CLASS on FUNCTION."
  (cl-loop for (_ protected enabled (_ _ arglist . body)) in (advice--pieces function class)
           when enabled collect `(,protected ,arglist . ,(macroexp-parse-body body))))

(defun advice--combined (function)
  "Return the function that runs the pieces of FUNCTION around its first argument."
  (let* ((classes (mapcar (lambda (class) (advice--enabled-pieces function class))
                          ad-advice-classes))
         (all (apply #'append classes))
         (own (and (fboundp function) (help-function-arglist function t)))
         (arglist (or (cl-some #'cadr all) (if (and (fboundp function) (listp own))
                                               own
                                             '(&rest ad-subr-args))))
         (code (lambda (piece inner)
                 (advice--substitute `(progn ,@(nthcdr 3 piece)) arglist inner)))
         (core (advice--substitute '(setq ad-return-value (apply ad--original (ad-get-args 0)))
                                   arglist nil))
         (form nil))
    (dolist (piece (reverse (nth 1 classes))) (setq core (funcall code piece core)))
    (dolist (step (append (mapcar (lambda (piece) (cons (car piece) (funcall code piece nil)))
                                  (nth 0 classes))
                          (list (cons (cl-some #'car (nth 1 classes)) core))
                          (mapcar (lambda (piece) (cons (car piece) (funcall code piece nil)))
                                  (nth 2 classes))))
      (setq form (list (if (car step) 'unwind-protect 'progn) form (cdr step))))
    ;; Code of this age expects dynamic binding.
    (eval `(lambda (ad--original ,@arglist)
             ,@(when-let* ((spec (cl-some (lambda (piece) (assq 'interactive (nth 2 piece))) all)))
                 (list spec))
             (let (ad-return-value) ,form ad-return-value)))))

;;;###autoload
(defun ad-activate (function &optional _compile)
  "Put the enabled advice of FUNCTION in force."
  (interactive "aActivate advice of: ")
  (unless (ad-is-advised function) (error "`%s' is not advised" function))
  (if (and (fboundp function) (not (autoloadp (symbol-function function))))
      (advice-add function :around (advice--combined function) '((name . ad-advice)))
    ;; The pieces name the function's arguments, which are not known yet.
    (advice-add function :around
                (lambda (original &rest args)
                  (ad-activate function)
                  (apply (advice--combined function) original args))
                '((name . ad-advice))))
  function)

(defun ad-deactivate (function)
  "Take the advice of FUNCTION out of force."
  (interactive "aDeactivate advice of: ")
  (advice-remove function 'ad-advice))

(defun ad-update (function &optional _compile)
  "Activate the advice of FUNCTION again if it is in force."
  (when (ad-is-active function) (ad-activate function)))

(defun ad-unadvise (function)
  "Deactivate and forget all the advice of FUNCTION."
  (interactive "aUnadvise function: ")
  (ad-deactivate function)
  (put function 'ad-advice-info nil)
  (setq ad-advised-functions (remq function ad-advised-functions)))

(defun advice--functions-matching (regexp)
  "Return the functions that have a piece of advice whose name matches REGEXP."
  (cl-loop for function in ad-advised-functions
           when (cl-loop for (_ . pieces) in (ad-is-advised function)
                         thereis (cl-some (lambda (piece)
                                            (string-match-p regexp
                                                            (symbol-name (car piece)))) pieces))
           collect function))

(defmacro advice--define-bulk (&rest actions)
  "Define ACTION-all and ACTION-regexp for each of ACTIONS."
  `(progn ,@(mapcan (lambda (action)
                      `((defun ,(intern (format "%s-regexp" action)) (regexp &optional _compile)
                          ,(format
                            "Call `%s' on each function with advice whose name matches REGEXP."
                            action)
                          (interactive "sAdvice matching regexp: ")
                          (mapc #',action (advice--functions-matching regexp)))
                        (defun ,(intern (format "%s-all" action)) (&optional _compile)
                          ,(format "Call `%s' on each advised function." action)
                          (interactive)
                          (mapc #',action ad-advised-functions))))
                    actions)))

(advice--define-bulk ad-activate ad-deactivate ad-update ad-unadvise)

;;;###autoload
(defmacro defadvice (function args &rest body)
  "Define a piece of advice for FUNCTION; `define-advice' is the newer way.
ARGS is (CLASS NAME [POSITION] [ARGLIST] FLAG...), where CLASS is `before', `around'
or `after', and the flags are `activate', `protect' and `disable'.  BODY can use
`ad-do-it', `ad-return-value', `ad-get-arg', `ad-set-arg' and their plurals."
  (declare (doc-string 3) (indent 2))
  (pcase-let* ((`(,class ,name . ,more) args)
               (position (and (or (memq (car more) '(first last)) (integerp (car more)))
                              (pop more)))
               (arglist (and (listp (car more)) (pop more)))
               (flagged (lambda (flag)
                          (cl-some (lambda (given)
                                     (string-prefix-p (symbol-name given) flag)) more))))
    (unless (memq class ad-advice-classes) (error "Invalid advice class: %s" class))
    `(progn (ad-add-advice ',function
                           (list ',name ,(funcall flagged "protect")
                                 ,(not (funcall flagged "disable"))
                                 '(advice lambda ,arglist ,@body))
                           ',class ',position)
            ,@(and (funcall flagged "activate") `((ad-activate ',function)))
            ',function)))

(provide 'advice)
;;; advice.el ends here
