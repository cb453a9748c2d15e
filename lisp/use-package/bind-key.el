;;; bind-key.el --- Personal key bindings  -*- lexical-binding: t -*-

;; Version: 2.4.1

;;; Commentary:

;; Binds keys as `define-key' does, and remembers what each one replaced, so that
;; `describe-personal-keybindings' can list them.  The starred forms bind in a
;; keymap that comes before those of every mode.

;;; Code:

(defgroup bind-key nil "Personal key bindings." :group 'keyboard)

(defcustom bind-key-column-widths '(18 . 40)
  "The widths of the key and command columns of `describe-personal-keybindings'."
  :type '(cons integer integer))

(defvar personal-keybindings nil
  "What `bind-key' has bound, as a list of ((KEY . MAP-NAME) BINDING REPLACED).")

(defvar override-global-map (make-keymap)
  "The keymap of `bind-key*', which takes precedence over major and minor modes.")

(define-minor-mode override-global-mode
  "Let the bindings of `override-global-map' take precedence over those of other modes."
  :init-value t :lighter "" :keymap override-global-map)

(add-to-list 'emulation-mode-map-alists `((override-global-mode . ,override-global-map)))

;;;; One key

(defun bind-key--events (key)
  "Return the events of KEY, which is a vector or a string for `kbd'."
  (if (stringp key) (kbd key) key))

(defun bind-key--map (map)
  "Return the keymap that MAP stands for: itself, its value, or the global one for nil."
  (cond ((null map) global-map)
        ((and (symbolp map) (boundp map)) (symbol-value map))
        (t map)))

(defun bind-key--label (key map-name)
  "Return how `personal-keybindings' identifies KEY in the keymap called MAP-NAME."
  (cons (if (stringp key) key (key-description key)) map-name))

(defun bind-key--define (key command map map-name &optional filter)
  "Bind KEY to COMMAND in MAP, and note that under MAP-NAME.
FILTER is a function that says whether the binding applies at the moment."
  (let* ((events (bind-key--events key))
         (keymap (bind-key--map map))
         (replaced (lookup-key keymap events)))
    (define-key keymap events
                (if filter
                    `(menu-item "" ,command :filter ,(lambda (real) (and (funcall filter) real)))
                  command))
    (setf (alist-get (bind-key--label key map-name) personal-keybindings nil nil #'equal)
          (list command (and (not (numberp replaced)) replaced)))
    command))

(defun bind-key--undefine (key map map-name)
  "Take KEY out of MAP, and out of the notes under MAP-NAME."
  (define-key (bind-key--map map) (bind-key--events key) nil t)
  (setq personal-keybindings
        (assoc-delete-all (bind-key--label key map-name) personal-keybindings))
  nil)

(defun bind-key--map-name (form)
  "Return a form for the name of the keymap that FORM gives."
  (if (eq (car-safe form) 'quote) form `',form))

;;;###autoload
(defmacro bind-key (key-name command &optional keymap predicate)
  "Bind KEY-NAME, a vector or a string for `kbd', to COMMAND.
KEYMAP is a keymap or its name, by default the global one.  If the form PREDICATE
is given, the binding only applies when that is non-nil."
  `(bind-key--define ,key-name ,command ,keymap ,(bind-key--map-name keymap)
                     ,(and predicate `(lambda () ,predicate))))

;;;###autoload
(defmacro bind-key* (key-name command &optional predicate)
  "Bind KEY-NAME to COMMAND so that no mode overrides it.  See `bind-key' for PREDICATE."
  `(bind-key ,key-name ,command override-global-map ,predicate))

;;;###autoload
(defmacro unbind-key (key-name &optional keymap)
  "Remove the binding of KEY-NAME from KEYMAP, by default the global one."
  `(bind-key--undefine ,key-name ,keymap ,(bind-key--map-name keymap)))

;;;; Several keys

(defconst bind-key--options
  '(:map :prefix :prefix-map :prefix-docstring :menu-name :filter :package
         :repeat-map :repeat-docstring :continue :exit)
  "The keywords of `bind-keys'.")

(defun bind-key--sections (args default-map)
  "Split ARGS, those of `bind-keys', into a list of (OPTIONS BINDING...).
A section inherits the keymap and the package of the one before; the first has DEFAULT-MAP."
  (let ((options (list :map default-map)) sections)
    (while args
      (while (keywordp (car args))
        (let ((keyword (pop args)))
          (unless (memq keyword bind-key--options)
            (error "Unknown keyword %s in bind-keys" keyword))
          (setq options (if (memq keyword '(:continue :exit))
                            `(:repeats ,(eq keyword :continue) ,@options)
                          `(,keyword ,(pop args) ,@(and (eq keyword :map) '(:repeat-map nil))
                                     ,@options)))))
      (let (bindings)
        (while (and args (not (keywordp (car args))))
          (unless (consp (car args)) (error "Not a (KEY . COMMAND) pair: %S" (car args)))
          (push (pop args) bindings))
        (push (cons options (nreverse bindings)) sections))
      (setq options (mapcan (lambda (keyword) (list keyword (plist-get options keyword)))
                            '(:map :package :repeat-map))))
    (nreverse sections)))

(defun bind-key--binding-forms (bindings map filter)
  "Return forms that make BINDINGS in the keymap called MAP, subject to the form FILTER."
  (mapcar (lambda (binding)
            (let ((command (cdr binding)))
              `(bind-key ,(car binding)
                         ,(if (memq (car-safe command) '(quote function lambda)) command
                            `',command)
                         ,map ,filter)))
          bindings))

(defun bind-key--when-map-exists (map package forms)
  "Return FORMS, made to wait for PACKAGE if the keymap called MAP is not defined yet."
  (if (and package (symbolp map) (not (memq map '(nil global-map override-global-map))))
      `((let ((bind (lambda () ,@forms)))
          (if (boundp ',map) (funcall bind) (eval-after-load ',package bind))))
    forms))

(defun bind-key--repeat-forms (options bindings)
  "Return the forms for BINDINGS in the :repeat-map of OPTIONS."
  (let ((map (plist-get options :repeat-map)))
    `((defvar ,map (make-sparse-keymap) ,(plist-get options :repeat-docstring))
      ,@(bind-key--binding-forms bindings map (plist-get options :filter))
      ,@(and (or (plist-get options :repeats) (not (plist-member options :repeats)))
             (mapcan (lambda (binding)
                       (and (symbolp (cdr binding)) `((put ',(cdr binding) 'repeat-map ',map))))
                     bindings)))))

(defun bind-key--section-forms (section)
  "Return the forms for SECTION, an element of what `bind-key--sections' returns."
  (let* ((options (car section))
         (prefix (plist-get options :prefix))
         (prefix-map (plist-get options :prefix-map))
         (filter (plist-get options :filter))
         (in-each-map
          (lambda (bindings)
            (mapcan (lambda (map)
                      (bind-key--when-map-exists map (plist-get options :package)
                                                 (bind-key--binding-forms bindings map filter)))
                    (or (ensure-list (plist-get options :map)) '(nil))))))
    (cond ((not (eq (null prefix) (null prefix-map)))
           (error "Both :prefix-map and :prefix must be supplied"))
          (prefix `((defvar ,prefix-map)
                    (define-prefix-command ',prefix-map nil ,(plist-get options :menu-name))
                    (put ',prefix-map 'variable-documentation
                         ,(plist-get options :prefix-docstring))
                    ,@(funcall in-each-map `((,prefix . ,prefix-map)))
                    ,@(bind-key--binding-forms (cdr section) `',prefix-map filter)))
          ((plist-get options :repeat-map) (bind-key--repeat-forms options (cdr section)))
          (t (funcall in-each-map (cdr section))))))

(defun bind-keys-form (args keymap)
  "Return the forms that `bind-keys' expands to for ARGS, starting in the keymap called KEYMAP."
  (apply #'append (mapcar #'bind-key--section-forms (bind-key--sections args keymap))))

;;;###autoload
(defmacro bind-keys (&rest args)
  "Bind several keys.  ARGS are (KEY . COMMAND) pairs, and keywords for the pairs that follow:

:map MAP               bind in MAP, or in each of a list of maps
:prefix KEY            bind under KEY, in the new keymap that :prefix-map NAME names;
                       :prefix-docstring and :menu-name describe that keymap
:repeat-map NAME       bind in a keymap for `repeat-mode', described by :repeat-docstring;
                       commands after :exit end the repetition, those after :continue do not
:filter FORM           let the bindings apply only when FORM is non-nil
:package FEATURE       wait for FEATURE if a keymap is not defined yet"
  (macroexp-progn (bind-keys-form args nil)))

;;;###autoload
(defmacro bind-keys* (&rest args)
  "Bind keys so that no mode overrides them.  ARGS are as for `bind-keys'."
  (macroexp-progn (bind-keys-form args 'override-global-map)))

;;;; The list

(defun bind-key--describe (binding)
  "Return a few words for BINDING, a key's definition."
  (cond ((symbolp binding) (format-message "`%s'" binding))
        ((keymapp binding) "#<keymap>")
        ((functionp binding) "#<lambda>")
        (t (prin1-to-string binding))))

(defun bind-key--print-row (key command comment)
  "Print KEY, COMMAND and COMMENT as a line of the list."
  (princ (string-trim-right (concat (string-pad key (1- (car bind-key-column-widths))) " "
                                    (string-pad command (1- (cdr bind-key-column-widths))) " "
                                    comment)))
  (terpri))

(defun bind-key--print-entry (entry)
  "Print ENTRY, an element of `personal-keybindings'."
  (pcase-let* ((`((,key . ,map) ,command ,replaced) entry)
               (keymap (bind-key--map map))
               (now (if (keymapp keymap) (lookup-key keymap (kbd key)) command)))
    (bind-key--print-row key (bind-key--describe command)
                         (cond ((not (equal now command))
                                (format "[now: %s]" (bind-key--describe now)))
                               ((and replaced (not (equal replaced command)))
                                (concat "was " (bind-key--describe replaced)))))))

;;;###autoload
(defun describe-personal-keybindings ()
  "List the keys that `bind-key' has bound, by keymap, with what they replaced."
  (interactive)
  (with-output-to-temp-buffer "*Personal Keybindings*"
    (bind-key--print-row "Key name" "Command" "Comments")
    (let ((map-name (lambda (entry) (if (cdar entry) (format "%s" (cdar entry)) "")))
          (previous ""))
      (dolist (entry (sort personal-keybindings
                           :key (lambda (entry) (list (funcall map-name entry) (caar entry)))))
        (unless (equal previous (funcall map-name entry))
          (princ (format "\n%s:\n" (setq previous (funcall map-name entry)))))
        (bind-key--print-entry entry)))))

(provide 'bind-key)
;;; bind-key.el ends here
