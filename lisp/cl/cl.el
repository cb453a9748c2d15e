;;; cl.el --- The Common Lisp extensions under their old names  -*- lexical-binding: t -*-

;;; Commentary:

;; Mostly aliases for cl-lib, and the few macros that cl-lib dropped or changed.

;;; Code:

(require 'cl-lib)
(require 'cl-numbers)
(require 'gv)

(defun cl--unprefix (old new)
  "Make OLD another name for the function or macro NEW, unless it is defined."
  (unless (fboundp old) (defalias old new)))

(dolist (name '(acons adjoin assert assoc-if assoc-if-not block caaaar callf callf2 case check-type
                coerce compiler-macroexpand concatenate copy-list copy-seq count count-if
                count-if-not decf declaim define-compiler-macro defstruct deftype delete-duplicates
                delete-if delete-if-not destructuring-bind do do* do-all-symbols do-symbols ecase
                eighth endp equalp etypecase eval-when evenp every fifth fill find find-if
                find-if-not first fourth gcd gentemp getf incf isqrt labels lcm ldiff letf letf*
                list* list-length load-time-value locally loop macrolet make-random-state map
                mapcon mapl maplist member-if member-if-not merge minusp mismatch
                multiple-value-apply multiple-value-bind multiple-value-call multiple-value-list
                multiple-value-setq ninth notany notevery nreconc nsublis nsubst nsubst-if
                nsubst-if-not nsubstitute nsubstitute-if nsubstitute-if-not nth-value oddp pairlis
                plusp position position-if position-if-not proclaim progv psetf psetq pushnew
                random-state-p rassoc-if rassoc-if-not reduce remf remove-duplicates remove-if
                remove-if-not remprop replace rest return return-from revappend rotatef search
                second seventh shiftf signum sixth some stable-sort sublis subseq subst subst-if
                subst-if-not substitute substitute-if substitute-if-not svref symbol-macrolet tailp
                tenth the third tree-equal typecase typep values values-list))
  (cl--unprefix name (intern (format "cl-%s" name))))

;; These would clash with Emacs Lisp's own, and so end in a star.
(dolist (name '(ceiling defmacro defsubst defun floor function get mapcar mod random rem round sort
                        truncate))
  (cl--unprefix (intern (format "%s*" name)) (intern (format "cl-%s" name))))

(dolist (name '(most-positive-float most-negative-float least-positive-float least-negative-float
                least-positive-normalized-float least-negative-normalized-float float-epsilon
                float-negative-epsilon))
  (defvaralias name (intern (format "cl-%s" name))))

(defalias 'floatp-safe #'floatp)

(defvar lambda-list-keywords '(&optional &rest &key &allow-other-keys &aux &whole &body
                                         &environment)
  "The markers that a Common Lisp lambda list may contain.")

(defun cl--in-nil-block (expander &rest args)
  "Return the expansion by EXPANDER of ARGS, inside a block named nil."
  `(cl-block nil ,(apply expander args)))

;; With this library, `return' leaves the standard loops too.
(advice-add 'dolist :around #'cl--in-nil-block)
(advice-add 'dotimes :around #'cl--in-nil-block)

(defmacro flet (bindings &rest body)
  "Evaluate BODY with the functions of BINDINGS, each (NAME ARGLIST BODY...), redefined.
Unlike with `cl-flet', every caller sees them."
  (declare (indent 1))
  `(cl-letf ,(mapcar (lambda (binding)
                       `((symbol-function ',(car binding))
                         #'(lambda ,@(cl--transform-lambda (cdr binding) (car binding)))))
                     bindings)
     ,@body))

(defmacro lexical-let (bindings &rest body)
  "Like `let' with BINDINGS and BODY, but lexical even in dynamically bound code."
  (declare (indent 1))
  (if lexical-binding
      `(let ,bindings ,@body)
    ;; Each variable lives in a cell, and each function made in BODY gets the cells built in.
    (let* ((names (mapcar (lambda (binding) (car (ensure-list binding))) bindings))
           (cells (mapcar (lambda (name) (make-symbol (symbol-name name))) names))
           (expanded (macroexpand-all `(cl-symbol-macrolet ,(cl-mapcar (lambda (name cell)
                                                                         `(,name (car ,cell)))
                                                                       names cells)
                                         ,@body)
                                      macroexpand-all-environment)))
      `(let ,(cl-mapcar (lambda (cell binding) `(,cell (list ,(car (cdr-safe binding)))))
                        cells bindings)
         ,(cl--close-functions expanded cells)))))

(defun cl--close-functions (form cells)
  "Return the expanded FORM with each function that uses the variables CELLS closed over them."
  (pcase form
    ((or (pred atom) `(quote . ,_)) form)
    (`#'(lambda . ,_)
     (if (macroexp--fgrep (mapcar #'list cells) form)
         `(cl--closure #'(lambda ,@(cl--close-functions (cdadr form) cells)) ',cells
                       (list ,@cells))
       form))
    (_ (cons (cl--close-functions (car form) cells) (cl--close-functions (cdr form) cells)))))

(defun cl--closure (function variables values)
  "Return a function that calls FUNCTION with VARIABLES dynamically bound to VALUES."
  (closure--set-data (lambda (&rest args) (cl-progv variables values (apply function args)))
                     (list :interactive-form (lambda () (interactive-form function)))))

(defmacro lexical-let* (bindings &rest body)
  "Like `lexical-let' with BODY, but make BINDINGS in turn."
  (declare (indent 1))
  (if bindings
      `(lexical-let (,(car bindings)) (lexical-let* ,(cdr bindings) ,@body))
    (macroexp-progn body)))

(defmacro defsetf (name arg1 &rest args)
  "Make calls of NAME places.
Either ARG1 is a function that stores its last argument, or it is an arglist and ARGS
is ((VALUE) BODY...), where BODY returns the storing form."
  (declare (indent 2))
  (if (and (listp arg1) (consp args))
      `(gv-define-expander ,name
         (lambda (do &rest args)
           (gv--defsetter ',name (cl-function (lambda (,@(car args) ,@arg1) ,@(cdr args)))
                          do args)))
    `(gv-define-simple-setter ,name ,arg1 ,(eq (car args) t))))

(defmacro define-setf-expander (name arglist &rest body)
  "Make calls of NAME places.  BODY, with ARGLIST bound to the argument forms, returns
\(TEMPORARIES VALUE-FORMS (STORE-VARIABLE) STORING-FORM READING-FORM)."
  (declare (indent 2))
  `(gv-define-expander ,name
     (cl-function
      (lambda (cl--do ,@arglist)
        (pcase-let ((`(,temporaries ,values (,store) ,storing ,reading) (progn ,@body)))
          (macroexp-let* (cl-mapcar #'list temporaries values)
                         (funcall cl--do reading
                                  (lambda (value) `(let ((,store ,value)) ,storing)))))))))

(defalias 'define-setf-method 'define-setf-expander)

(defmacro define-modify-macro (name arglist func &optional doc)
  "Define NAME, with DOC, as a macro that updates a place by FUNC with the arguments ARGLIST."
  (declare (indent defun))
  (let ((rest (cadr (memq '&rest arglist))))
    `(cl-defmacro ,name (cl--place ,@arglist)
       ,doc
       (cl-list* 'cl-callf ',func cl--place ,@(remq rest (cl--arglist-args arglist)) ,rest))))

(provide 'cl)
;;; cl.el ends here
