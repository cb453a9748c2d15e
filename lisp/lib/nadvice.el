;;; nadvice.el --- Advising functions  -*- lexical-binding: t -*-

;;; Commentary:

;; An advised function is a chain of closures that ends in the original.  Each link
;; carries a plist of what it was made from; links never change, so adding or removing
;; advice builds the outer part of the chain again.

;;; Code:

(defun advice--p (object)
  "Return non-nil if OBJECT is a link in a chain of advice."
  (plist-get (closure--data object) :how))

(defalias 'advice--how #'advice--p)
(defalias 'advice--where #'advice--p)

(defun advice--car (link)
  "Return the advice function of LINK."
  (plist-get (closure--data link) :function))

(defun advice--cdr (link)
  "Return the function that LINK advises."
  (plist-get (closure--data link) :main))

(defun advice--props (link)
  "Return the alist of properties of LINK."
  (plist-get (closure--data link) :props))

(defun advice--cd*r (function)
  "Return FUNCTION without any of its advice."
  (while (advice--p function) (setq function (advice--cdr function)))
  function)

(defun advice--combine (how function main)
  "Return a function that combines FUNCTION with MAIN as HOW says."
  (pcase how
    (:around (lambda (&rest args) (apply function main args)))
    (:override (lambda (&rest args) (apply function args)))
    (:before (lambda (&rest args) (apply function args) (apply main args)))
    (:after (lambda (&rest args) (prog1 (apply main args) (apply function args))))
    (:before-while (lambda (&rest args) (and (apply function args) (apply main args))))
    (:before-until (lambda (&rest args) (or (apply function args) (apply main args))))
    (:after-while (lambda (&rest args) (and (apply main args) (apply function args))))
    (:after-until (lambda (&rest args) (or (apply main args) (apply function args))))
    (:filter-args (lambda (&rest args) (apply main (funcall function args))))
    (:filter-return (lambda (&rest args) (funcall function (apply main args))))
    (_ (error "Unknown add-function location `%S'" how))))

;;;###autoload
(defun advice-eval-interactive-spec (spec)
  "Return the list of arguments that the `interactive' SPEC reads."
  (if (stringp spec)
      (call-interactively `(lambda (&rest args) (interactive ,spec) args))
    (eval spec t)))

(defun advice--interactive-form (function main)
  "Return the `interactive' form of MAIN when advised by FUNCTION.
If the advice's own spec is a function, it gets the spec of MAIN."
  (let ((own (and (commandp function) (interactive-form function)))
        (inner (and (commandp main) (interactive-form main))))
    (pcase (cadr own)
      ((or `(lambda . ,_) `#'(lambda . ,_)) `(interactive (funcall ,(cadr own) ',(cadr inner))))
      (_ (or own inner)))))

(defun advice--link (how function main props)
  "Return the link that advises MAIN with FUNCTION as HOW says, with the alist PROPS."
  (closure--set-data (advice--combine how function main)
                     (list :how how :function function :main main :props props
                           :interactive-form (lambda ()
                                               (advice--interactive-form function main)))))

(defun advice--relink (link main)
  "Return a link like LINK that advises MAIN."
  (if (eq main (advice--cdr link))
      link
    (advice--link (advice--how link) (advice--car link) main (advice--props link))))

(defun advice--make (how function main props)
  "Return the chain MAIN with FUNCTION added, as HOW says, at the depth in PROPS."
  (if (and (advice--p main)
           (> (alist-get 'depth props 0) (alist-get 'depth (advice--props main) 0)))
      (advice--relink main (advice--make how function (advice--cdr main) props))
    (advice--link how function main props)))

(defun advice--is-p (link function)
  "Return non-nil if FUNCTION is the advice of LINK, or its name."
  (or (equal function (advice--car link))
      (and function (equal function (alist-get 'name (advice--props link))))))

;;;###autoload
(defun advice-function-member-p (advice function-def)
  "Return non-nil if ADVICE, a function or a name, is in the chain FUNCTION-DEF."
  (while (and (advice--p function-def) (not (advice--is-p function-def advice)))
    (setq function-def (advice--cdr function-def)))
  (and (advice--p function-def) function-def))

;;;###autoload
(defun advice-function-mapc (f function-def)
  "Call F with each advice function of the chain FUNCTION-DEF, and its properties."
  (while (advice--p function-def)
    (funcall f (advice--car function-def) (advice--props function-def))
    (setq function-def (advice--cdr function-def))))

;;;###autoload
(defun advice--remove-function (chain function)
  "Return CHAIN without the advice FUNCTION, which may be a name."
  (cond ((not (advice--p chain)) chain)
        ((advice--is-p chain function) (advice--cdr chain))
        (t (advice--relink chain (advice--remove-function (advice--cdr chain) function)))))

;;;###autoload
(defun advice--add-function (how chain function props)
  "Return CHAIN with FUNCTION added as HOW says, replacing advice of the same name in PROPS."
  (advice--make how function
                (advice--remove-function chain (or (alist-get 'name props) function)) props))

(defun advice--subst-main (chain main)
  "Return the advice of CHAIN around the function MAIN."
  (if (advice--p chain) (advice--relink chain (advice--subst-main (advice--cdr chain) main)) main))

;;;; Advice on places

;;;###autoload
(defun advice--buffer-local (variable)
  "Return the local function in VARIABLE, or one that calls its default value."
  (declare (gv-setter advice--set-buffer-local))
  (if (local-variable-p variable)
      (symbol-value variable)
    (closure--set-data (lambda (&rest args) (apply (default-value variable) args))
                       '(:default-value t))))

;;;###autoload
(defun advice--set-buffer-local (variable function)
  "Make FUNCTION the local value of VARIABLE, unless it only calls the default."
  (if (plist-get (closure--data function) :default-value)
      (kill-local-variable variable)
    (set (make-local-variable variable) function)))

(defun advice--place (place)
  "Return the `setf' place that PLACE of `add-function' means."
  (pcase place
    (`(local ,variable) `(advice--buffer-local ,variable))
    (`(var ,variable) variable)
    ((pred symbolp) `(default-value ',place))
    (_ place)))

;;;###autoload
(defmacro add-function (how place function &optional props)
  "Combine FUNCTION with the function in PLACE, as HOW says; see `advice-add'.
A symbol as PLACE means its default value, (local \\='SYMBOL) its value in this
buffer, and (var VARIABLE) a lexical variable.  PROPS is as for `advice-add'."
  (gv-letplace (getter setter) (advice--place place)
    (funcall setter `(advice--add-function ,how ,getter ,function ,props))))

;;;###autoload
(defmacro remove-function (place function)
  "Take FUNCTION, or the advice of that name, off the function in PLACE."
  (gv-letplace (getter setter) (advice--place place)
    (let ((remaining (make-symbol "remaining")))
      `(let ((,remaining (advice--remove-function ,getter ,function)))
         (unless (eq ,remaining ,getter) ,(funcall setter remaining))))))

;;;; Advice on named functions

(defun advice--strip-macro (definition)
  "Return DEFINITION, or its expander if it is a macro."
  (if (eq (car-safe definition) 'macro) (cdr definition) definition))

(defun advice--symbol-function (symbol)
  "Return the chain of advice of SYMBOL, which may be waiting for a definition."
  (or (get symbol 'advice--pending) (advice--strip-macro (symbol-function symbol))))

(defun advice--install (symbol chain definition)
  "Give SYMBOL the DEFINITION with the advice of CHAIN.
The advice waits if there is no real definition yet."
  (let ((waits (or (null definition) (autoloadp definition)))
        (main (advice--cd*r (advice--strip-macro definition))))
    (put symbol 'advice--pending (and waits (advice--p chain) (advice--subst-main chain nil)))
    (put symbol 'defalias-fset-function (and (advice--p chain) #'advice--redefine))
    (fset symbol (cond (waits definition)
                       ((eq (car-safe definition) 'macro)
                        (cons 'macro (advice--subst-main chain main)))
                       (t (advice--subst-main chain main))))))

(defun advice--redefine (symbol definition)
  "Give SYMBOL a new DEFINITION, and keep its advice."
  (advice--install symbol (advice--symbol-function symbol) definition))

;;;###autoload
(defun advice-add (symbol how function &optional props)
  "Add FUNCTION as advice to the function SYMBOL.  HOW says what a call does:

  :before, :after    call FUNCTION too, with the same arguments
  :around            call FUNCTION with the original and then the arguments
  :override          call FUNCTION instead
  :before-while, :before-until, :after-while, :after-until
                     combine the two calls with `and' or `or'
  :filter-args       pass the list of arguments through FUNCTION
  :filter-return     pass the value through FUNCTION

The alist PROPS may give a `name', and a `depth' from -100 (outermost) to 100."
  (when (special-form-p symbol) (error "Advice impossible: %S is a special form" symbol))
  (let ((definition (symbol-function symbol)))
    (advice--install symbol
                     (advice--add-function how (advice--symbol-function symbol) function props)
                     ;; The advice of an alias of a macro goes on a macro of its own.
                     (if (and (symbolp definition) (macrop definition))
                         (cons 'macro (lambda (&rest args) (cons definition args)))
                       definition)))
  nil)

;;;###autoload
(defun advice-remove (symbol function)
  "Take FUNCTION, or the advice of that name, off the function SYMBOL."
  (when (advice-member-p function symbol)
    (advice--install symbol (advice--remove-function (advice--symbol-function symbol) function)
                     (symbol-function symbol)))
  nil)

;;;###autoload
(defun advice-member-p (advice symbol)
  "Return non-nil if ADVICE, a function or a name, is advice of the function SYMBOL."
  (advice-function-member-p advice (advice--symbol-function symbol)))

;;;###autoload
(defun advice-mapc (fun symbol)
  "Call FUN with each advice function of SYMBOL, and its properties."
  (advice-function-mapc fun (advice--symbol-function symbol)))

;;;###autoload
(defmacro define-advice (symbol args &rest body)
  "Advise the function SYMBOL with a function that evaluates BODY.
ARGS is (HOW ARGLIST [NAME [DEPTH]]); see `advice-add'.  With a NAME, the function
is called SYMBOL@NAME."
  (declare (indent 2) (doc-string 3))
  (pcase-let* ((`(,how ,arglist ,name ,depth) args)
               (function (and name (intern (format "%s@%s" symbol name))))
               (props `(,@(and depth `((depth . ,depth))) ,@(and name `((name . ,name))))))
    `(prog1 ,(and name `(defun ,function ,arglist ,@body))
       (advice-add ',symbol ,how ,(if name `#',function `(lambda ,arglist ,@body)) ',props))))

;; These are asked of any function, whether or not advice is in use.
;;;###autoload (autoload 'advice--p "nadvice") (autoload 'advice--cd*r "nadvice")
;;;###autoload (autoload 'advice--symbol-function "nadvice")

(provide 'nadvice)
;;; nadvice.el ends here
