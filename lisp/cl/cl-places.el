;;; cl-places.el --- Common Lisp macros that modify places  -*- lexical-binding: t -*-

;;; Code:

;;;###autoload
(defmacro cl-callf (func place &rest args)
  "Store in PLACE the result of (FUNC PLACE ARGS...); FUNC is not evaluated."
  (declare (indent 2))
  (gv-letplace (getter setter) place
    (funcall setter (if (symbolp func)
                        `(,func ,getter ,@args)
                      `(funcall #',func ,getter ,@args)))))

;;;###autoload
(defmacro cl-callf2 (func arg1 place &rest args)
  "Store in PLACE the result of (FUNC ARG1 PLACE ARGS...); FUNC is not evaluated."
  (declare (indent 3))
  (macroexp-let2 macroexp-copyable-p first arg1
    (gv-letplace (getter setter) place
      (funcall setter (if (symbolp func)
                          `(,func ,first ,getter ,@args)
                        `(funcall #',func ,first ,getter ,@args))))))

;;;###autoload
(defmacro cl-incf (place &optional x)
  "Add X, by default 1, to the number in PLACE, and return the sum."
  (if x `(cl-callf + ,place ,x) `(cl-callf 1+ ,place)))

;;;###autoload
(defmacro cl-decf (place &optional x)
  "Subtract X, by default 1, from the number in PLACE, and return the difference."
  (if x `(cl-callf - ,place ,x) `(cl-callf 1- ,place)))

;;;###autoload
(defmacro cl-pushnew (x place &rest keys)
  "Add X to the front of the list in PLACE unless it is there.
KEYS are those of `cl-adjoin'."
  `(cl-callf2 cl-adjoin ,x ,place ,@keys))

;;;###autoload
(defmacro cl-remf (place tag)
  "Remove the property TAG from the plist in PLACE.  Return t if it had one."
  (gv-letplace (getter setter) place
    (macroexp-let2 macroexp-copyable-p tag tag
      `(when (plist-member ,getter ,tag)
         ,(funcall setter `(cl--without-property ,getter ,tag))
         t))))

(defun cl-places--with-all (places use &optional accessors)
  "Return the form that USE makes from a list of (GETTER . SETTER), one for each of PLACES.
ACCESSORS are those of the places before them, in reverse."
  (if (null places)
      (funcall use (reverse accessors))
    (gv-letplace (getter setter) (car places)
      (cl-places--with-all (cdr places) use (cons (cons getter setter) accessors)))))

(defun cl-places--store-all (accessors forms)
  "Return a form that evaluates all FORMS, then stores them through ACCESSORS."
  (let ((bindings (mapcar (lambda (form) (list (make-symbol "new") form)) forms)))
    `(let ,bindings
       ,@(cl-mapcar (lambda (accessor binding) (funcall (cdr accessor) (car binding)))
                    accessors bindings)
       nil)))

;;;###autoload
(defmacro cl-psetf (&rest args)
  "Like `setf' with ARGS, but evaluate every value before storing any.  Return nil."
  (unless (cl-evenp (length args)) (error "Odd number of arguments to cl-psetf"))
  (let (places forms)
    (while args (push (pop args) places) (push (pop args) forms))
    (cl-places--with-all (nreverse places)
                         (lambda (accessors) (cl-places--store-all accessors (reverse forms))))))

;;;###autoload
(defmacro cl-psetq (&rest args)
  "Like `setq' with ARGS, but evaluate every value before setting any.  Return nil."
  `(cl-psetf ,@args))

;;;###autoload
(defmacro cl-shiftf (place &rest args)
  "Store in PLACE and each of ARGS but the last the value of the next.
Return the old value of PLACE."
  (cl-places--with-all
   (butlast (cons place args))
   (lambda (accessors)
     (if (null accessors)
         place
       `(prog1 ,(caar accessors)
          ,(cl-places--store-all accessors
                                 (append (mapcar #'car (cdr accessors)) (last args))))))))

;;;###autoload
(defmacro cl-rotatef (&rest args)
  "Store in each of the places ARGS the value of the next, and in the last the first's."
  (cl-places--with-all
   args (lambda (accessors)
          (cl-places--store-all accessors
                                (mapcar #'car (append (cdr accessors) (take 1 accessors)))))))

(defun cl-places--letf (bindings body variables changes)
  "Return the form for `cl-letf' of BINDINGS and BODY.
VARIABLES are the `let' bindings so far, and CHANGES the (GETTER SETTER VALUE)
of the other places, both in reverse; VALUE is nil to leave a place as it is."
  (if bindings
      (let* ((binding (car bindings))
             (place (macroexpand-1 (car binding) macroexpand-all-environment))
             (value (and (cdr binding) (make-symbol "value")))
             (continue (lambda (variables changes)
                         `(let ,(and value `((,value ,(cadr binding))))
                            ,(cl-places--letf (cdr bindings) body variables changes)))))
        (if (symbolp place)
            (funcall continue (cons (list place (or value place)) variables) changes)
          (gv-letplace (getter setter) place
            (funcall continue variables (cons (list getter setter value) changes)))))
    (let* ((changes (reverse changes))
           (saved (mapcar (lambda (change) (list (make-symbol "old") (car change))) changes)))
      `(let* (,@saved ,@(reverse variables))
         (unwind-protect
             (progn
               ,@(mapcar (lambda (change)
                           (and (nth 2 change) (funcall (nth 1 change) (nth 2 change))))
                         changes)
               ,@body)
           ,@(nreverse (cl-mapcar (lambda (change old) (funcall (nth 1 change) (car old))) changes
                                  saved)))))))

;;;###autoload
(defmacro cl-letf (bindings &rest body)
  "Evaluate BODY with each place of BINDINGS, a list of (PLACE [VALUE]), changed.
The places get their old values back afterwards."
  (declare (indent 1))
  (cl-places--letf (mapcar #'ensure-list bindings) body nil nil))

;;;###autoload
(defmacro cl-letf* (bindings &rest body)
  "Like `cl-letf' with BODY, but make BINDINGS in turn."
  (declare (indent 1))
  (if bindings
      `(cl-letf (,(car bindings)) (cl-letf* ,(cdr bindings) ,@body))
    (macroexp-progn body)))

(provide 'cl-places)
;;; cl-places.el ends here
