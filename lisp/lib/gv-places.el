;;; gv-places.el --- The standard places for setf  -*- lexical-binding: t -*-

;;; Code:

(require 'gv)

(defun gv-places--define (setters make-store)
  "Define a place for each (NAME . SETTER) of SETTERS.
MAKE-STORE makes the storing form from SETTER, the value form and the arguments."
  (dolist (entry setters)
    (unless (get (car entry) 'gv-expander)
      (function-put (car entry) 'gv-expander
                    (lambda (do &rest args)
                      (gv--defsetter (car entry)
                                     (lambda (value &rest args)
                                       (funcall make-store (cdr entry) value args))
                                     do args))))))

;; The value comes last.
(gv-places--define
 '((aref . aset) (car . setcar) (cdr . setcdr) (get . put) (default-value . set-default)
   (symbol-function . fset) (symbol-plist . setplist) (symbol-value . set)
   (function-get . function-put) (overlay-get . overlay-put) (process-get . process-put)
   (char-table-range . set-char-table-range) (char-table-parent . set-char-table-parent)
   (char-table-extra-slot . set-char-table-extra-slot) (keymap-parent . set-keymap-parent)
   (process-buffer . set-process-buffer) (process-filter . set-process-filter)
   (process-sentinel . set-process-sentinel) (process-plist . set-process-plist)
   (window-parameter . set-window-parameter) (current-buffer . set-buffer) (point . goto-char)
   (current-window-configuration . set-window-configuration) (selected-window . select-window)
   (selected-frame . select-frame) (current-local-map . use-local-map)
   (current-global-map . use-global-map) (syntax-table . set-syntax-table)
   (current-case-table . set-case-table) (standard-case-table . set-standard-case-table))
 (lambda (setter value args) `(,setter ,@args ,value)))

;; The same, where the setter returns something else.
(gv-places--define
 '((frame-parameter . set-frame-parameter) (terminal-parameter . set-terminal-parameter)
   (default-toplevel-value . set-default-toplevel-value) (marker-position . set-marker)
   (marker-insertion-type . set-marker-insertion-type) (match-data . set-match-data)
   (mark . set-mark) (file-modes . set-file-modes) (default-file-modes . set-default-file-modes)
   (getenv . setenv) (get-register . set-register) (buffer-name . rename-buffer)
   (visited-file-modtime . set-visited-file-modtime) (global-key-binding . global-set-key)
   (local-key-binding . local-set-key) (current-column . move-to-column)
   (face-foreground . set-face-foreground) (face-background . set-face-background)
   (face-underline-p . set-face-underline))
 (lambda (setter value args)
   (macroexp-let2 nil value value `(progn (,setter ,@args ,value) ,value))))

;; The window argument may be left out.
(gv-places--define
 '((window-buffer . set-window-buffer) (window-point . set-window-point)
   (window-start . set-window-start) (window-hscroll . set-window-hscroll)
   (window-dedicated-p . set-window-dedicated-p) (window-display-table . set-window-display-table))
 (lambda (setter value args)
   (macroexp-let2 nil value value `(progn (,setter ,(car args) ,value) ,value))))

;; (cadr X) is (car (cdr X)), and so on up to four letters.
(let ((paths '("a" "d")))
  (dotimes (_ 3)
    (gv-places--define
     (mapcan (lambda (path)
               (let ((inner (intern (concat "c" path "r"))))
                 (list (list (intern (concat "ca" path "r")) 'setcar inner)
                       (list (intern (concat "cd" path "r")) 'setcdr inner))))
             paths)
     (lambda (steps value args) `(,(car steps) (,(nth 1 steps) ,@args) ,value)))
    (setq paths (mapcan (lambda (path) (list (concat "a" path) (concat "d" path))) paths))))

(gv-define-setter nth (value n list) `(setcar (nthcdr ,n ,list) ,value))
(gv-define-setter gethash (value key table &optional _default) `(puthash ,key ,value ,table))

(gv-define-setter elt (value sequence n)
  (macroexp-let2 nil value value
    `(if (listp ,sequence) (setcar (nthcdr ,n ,sequence) ,value) (aset ,sequence ,n ,value))))

(gv-define-setter buffer-local-value (value variable buffer)
  (macroexp-let2 nil value value
    `(with-current-buffer ,buffer (set (make-local-variable ,variable) ,value))))

(gv-define-setter buffer-modified-p (value &optional buffer)
  (macroexp-let2 nil value value
    `(with-current-buffer (or ,buffer (current-buffer)) (set-buffer-modified-p ,value))))

(gv-define-setter buffer-file-name (value &optional buffer)
  (macroexp-let2 nil value value
    `(with-current-buffer (or ,buffer (current-buffer)) (set-visited-file-name ,value t) ,value)))

(gv-define-setter buffer-string (value)
  (macroexp-let2 nil value value `(progn (erase-buffer) (insert ,value) ,value)))

(gv-define-setter buffer-substring (value start end)
  (macroexp-let2 nil value value
    `(save-excursion
       (delete-region ,start ,end) (goto-char (min ,start ,end)) (insert ,value) ,value)))

(gv-define-setter point-min (value)
  (macroexp-let2 nil value value `(progn (narrow-to-region ,value (point-max)) ,value)))

(gv-define-setter point-max (value)
  (macroexp-let2 nil value value `(progn (narrow-to-region (point-min) ,value) ,value)))

(gv-define-setter overlay-start (value overlay)
  (macroexp-let2 nil value value
    `(progn (move-overlay ,overlay ,value (overlay-end ,overlay)) ,value)))

(gv-define-setter overlay-end (value overlay)
  (macroexp-let2 nil value value
    `(progn (move-overlay ,overlay (overlay-start ,overlay) ,value) ,value)))

(gv-define-setter window-height (value &optional window)
  (macroexp-let2 nil value value
    `(progn (window-resize ,window (- ,value (window-height ,window))) ,value)))

(gv-define-setter window-width (value &optional window)
  (macroexp-let2 nil value value
    `(progn (window-resize ,window (- ,value (window-width ,window)) t) ,value)))

;;;; Places inside other places

(gv-define-expander nthcdr
  (lambda (do n place)
    (macroexp-let2 nil n n
      (gv-letplace (getter setter) place
        (funcall do `(nthcdr ,n ,getter)
                 (lambda (value)
                   (macroexp-let2 nil value value
                     `(if (<= ,n 0)
                          ,(funcall setter value)
                        (setcdr (nthcdr (1- ,n) ,getter) ,value)))))))))

(gv-define-expander substring
  (lambda (do place &optional from to)
    (gv-letplace (getter setter) place
      (macroexp-let2* nil (from to)
        (funcall do `(substring ,getter ,from ,to)
                 (lambda (value)
                   (macroexp-let2 nil value value
                     `(progn ,(funcall setter `(concat (substring ,getter 0 (or ,from 0)) ,value
                                                       (and ,to (substring ,getter ,to))))
                             ,value))))))))

(gv-define-expander alist-get
  (lambda (do key place &optional default remove testfn)
    (macroexp-let2 macroexp-copyable-p key key
      (gv-letplace (getter setter) place
        (macroexp-let2* nil ((entry (if testfn `(assoc ,key ,getter ,testfn) `(assq ,key ,getter)))
                             default)
          (funcall do `(if ,entry (cdr ,entry) ,default)
                   (lambda (value)
                     (macroexp-let2 nil value value
                       `(progn
                          (cond ,@(and remove
                                       `(((and ,remove (eql ,value ,default))
                                          (when ,entry ,(funcall setter `(delq ,entry ,getter))))))
                                (,entry (setcdr ,entry ,value))
                                (t ,(funcall setter
                                             `(cons (setq ,entry (cons ,key ,value)) ,getter))))
                          ,value)))))))))

(gv-define-expander plist-get
  (lambda (do place property &optional predicate)
    (gv-letplace (getter setter) place
      (macroexp-let2* macroexp-copyable-p (property predicate)
        (macroexp-let2 nil cell `(cdr (plist-member ,getter ,property ,predicate))
          (funcall do `(car ,cell)
                   (lambda (value)
                     (macroexp-let2 nil value value
                       `(if ,cell
                            (setcar ,cell ,value)
                          ,(funcall setter `(cons ,property (cons ,value ,getter)))
                          ,value)))))))))

(gv-define-expander cons
  (lambda (do first second)
    (gv-letplace (get-first set-first) first
      (gv-letplace (get-second set-second) second
        (funcall do `(cons ,get-first ,get-second)
                 (lambda (value)
                   (macroexp-let2 nil value value
                     `(progn ,(funcall set-first `(car ,value))
                             ,(funcall set-second `(cdr ,value))
                             ,value))))))))

(gv-define-expander logand
  (lambda (do place &rest masks)
    (gv-letplace (getter setter) place
      (macroexp-let2 nil mask `(logand ,@masks)
        (funcall do `(logand ,getter ,mask)
                 (lambda (value)
                   (funcall setter `(logior (logand ,value ,mask)
                                            (logand ,getter (lognot ,mask))))))))))

;; Storing non-nil makes the place `eq' to the object; nil makes it something else.
(gv-define-expander eq
  (lambda (do place object)
    (gv-letplace (getter setter) place
      (macroexp-let2 nil object object
        (funcall do `(eq ,getter ,object)
                 (lambda (value)
                   `(cond (,value ,(funcall setter object))
                          ((eq ,getter ,object) ,(funcall setter `(not ,object))))))))))

;;;; Control structures, whose last forms are the places

(defun gv-places--in-last (forms do)
  "Return FORMS with the last, a place, replaced by what DO makes of it."
  (append (butlast forms) (list (gv-get (car (last forms)) do))))

(dolist (head '(progn let let*))
  (function-put head 'gv-expander
                (lambda (do &rest forms) (cons head (gv-places--in-last forms do)))))

(gv-define-expander if
  (lambda (do test then &rest else)
    `(if ,test ,(gv-get then do) ,@(gv-places--in-last else do))))

(gv-define-expander cond
  (lambda (do &rest clauses)
    `(cond ,@(mapcar (lambda (clause) (gv-places--in-last clause do)) clauses))))

(gv-define-expander error (lambda (_do &rest args) `(error ,@args)))

(provide 'gv-places)
;;; gv-places.el ends here
