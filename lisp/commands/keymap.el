;;; keymap.el --- Binding keys and building keymaps  -*- lexical-binding: t -*-

;;; Commentary:

;; The `keymap-' functions take keys in the strict notation of `key-valid-p'.
;; The older functions beside them take key sequences, as `define-key' does.

;;; Code:

(defun keymap--check (key)
  "Signal an error unless KEY satisfies `key-valid-p'."
  (unless (key-valid-p key)
    (error "%S is not a valid key definition; see `key-valid-p'" key)))

(defun keymap--events (key)
  "Return the events of KEY, which must satisfy `key-valid-p'."
  (keymap--check key)
  (key-parse key))

(defun keymap--definition (definition)
  "Return DEFINITION as keymaps store it: a string stands for the keys it names."
  (if (stringp definition) (keymap--events definition) definition))

(defun keymap--local-map ()
  "Return the buffer's local keymap, making one if it has none."
  (unless (current-local-map)
    (use-local-map (make-sparse-keymap)))
  (current-local-map))

(defun keymap--read-binding (scope)
  "Read a key sequence and a command to bind it to.  SCOPE is a word for the prompt."
  (let ((key (read-key-sequence (format "Set key %s: " scope) nil t)))
    (list key (read-command (format "Set key %s %s to command: " (key-description key) scope)))))

(defun keymap--read-described-binding (scope)
  "Like `keymap--read-binding' with SCOPE, but give the key in words."
  (let ((binding (keymap--read-binding scope)))
    (cons (key-description (car binding)) (cdr binding))))

;;;; Keys in words

(defun keymap-set (keymap key definition)
  "In KEYMAP, bind KEY to DEFINITION.
KEY satisfies `key-valid-p'.  DEFINITION is as for `define-key', except that
a string is a keyboard macro in the same notation as KEY."
  (define-key keymap (keymap--events key) (keymap--definition definition)))

(defun keymap-unset (keymap key &optional remove)
  "Leave KEY without a binding in KEYMAP.
With REMOVE, take its entry out, so that the parent keymap's binding applies."
  (define-key keymap (keymap--events key) nil remove))

(defun keymap-global-set (key command &optional _interactive)
  "Bind KEY, which satisfies `key-valid-p', to COMMAND in the global keymap."
  (interactive (keymap--read-described-binding "globally"))
  (keymap-set (current-global-map) key command))

(defun keymap-local-set (key command &optional _interactive)
  "Bind KEY to COMMAND in the local keymap, which the major mode usually shares."
  (interactive (keymap--read-described-binding "locally"))
  (keymap-set (keymap--local-map) key command))

(defun keymap-global-unset (key &optional remove)
  "Leave KEY without a global binding.  REMOVE is as for `keymap-unset'."
  (interactive (list (key-description (read-key-sequence "Unset key globally: "))
                     current-prefix-arg))
  (keymap-unset (current-global-map) key remove))

(defun keymap-local-unset (key &optional remove)
  "Leave KEY without a local binding.  REMOVE is as for `keymap-unset'."
  (interactive (list (key-description (read-key-sequence "Unset key locally: "))
                     current-prefix-arg))
  (when (current-local-map)
    (keymap-unset (current-local-map) key remove)))

(defun keymap-set-after (keymap key definition &optional after)
  "Like `keymap-set' for KEYMAP, KEY and DEFINITION, but place it after the key AFTER.
The binding goes last if AFTER is nil or t."
  (declare (indent defun))
  (define-key-after keymap (keymap--events key) (keymap--definition definition)
    (and (stringp after) (aref (keymap--events after) 0))))

(defun keymap-lookup (keymap key &optional accept-default no-remap position)
  "Return the binding of KEY in KEYMAP, or in the active keymaps if that is nil.
ACCEPT-DEFAULT, NO-REMAP and POSITION are as for `key-binding'."
  (when (and keymap position)
    (error "Can't pass in both keymap and position"))
  (if (null keymap)
      (key-binding (keymap--events key) accept-default no-remap position)
    (let ((binding (lookup-key keymap (keymap--events key) accept-default)))
      (or (and (not no-remap) (symbolp binding) (command-remapping binding))
          binding))))

(defun keymap-local-lookup (keys &optional accept-default)
  "Return the binding of KEYS in the local keymap.
Default bindings count only with ACCEPT-DEFAULT."
  (and (current-local-map) (keymap-lookup (current-local-map) keys accept-default)))

(defun keymap-global-lookup (keys &optional accept-default message)
  "Return the binding of KEYS in the global keymap, and show it if MESSAGE.
Default bindings count only with ACCEPT-DEFAULT."
  (interactive (list (key-description (read-key-sequence "Look up key in global keymap: "))
                     nil t))
  (let ((binding (keymap-lookup (current-global-map) keys accept-default)))
    (when message
      (message "%s is bound to %s globally" keys binding))
    binding))

(defun keymap-substitute (keymap olddef newdef &optional oldmap prefix)
  "In KEYMAP, bind to NEWDEF the keys that run OLDDEF there, or in OLDMAP.
PREFIX is put before each of those keys."
  (substitute-key-definition olddef newdef keymap oldmap prefix))

(defun key-translate (from to)
  "Make typing the character FROM act as typing TO, or as itself if TO is nil.
Both satisfy `key-valid-p'."
  (let ((single (lambda (key)
                  (let ((events (keymap--events key)))
                    (unless (= (length events) 1)
                      (error "%S is not a single key" key))
                    (aref events 0)))))
    (keyboard-translate (funcall single from) (and to (funcall single to)))))

;;;; Keys as sequences

(defun global-set-key (key command)
  "Bind the key sequence KEY to COMMAND in the global keymap."
  (interactive (keymap--read-binding "globally"))
  (define-key (current-global-map) key command))

(defun local-set-key (key command)
  "Bind KEY to COMMAND in the local keymap, which the major mode usually shares."
  (interactive (keymap--read-binding "locally"))
  (define-key (keymap--local-map) key command))

(defun global-unset-key (key)
  "Leave the key sequence KEY without a global binding."
  (interactive "kUnset key globally: ")
  (global-set-key key nil))

(defun local-unset-key (key)
  "Leave the key sequence KEY without a local binding."
  (interactive "kUnset key locally: ")
  (when (current-local-map)
    (local-set-key key nil))
  nil)

(defun local-key-binding (keys &optional accept-default)
  "Return the binding of KEYS in the local keymap.
Default bindings count only with ACCEPT-DEFAULT."
  (and (current-local-map) (lookup-key (current-local-map) keys accept-default)))

(defun global-key-binding (keys &optional accept-default)
  "Return the binding of KEYS in the global keymap.
Default bindings count only with ACCEPT-DEFAULT."
  (lookup-key (current-global-map) keys accept-default))

(defun keyboard-translate (from to)
  "Make typing the character FROM act as typing the character TO."
  (unless (char-table-p keyboard-translate-table)
    (setq keyboard-translate-table (make-char-table 'keyboard-translate-table)))
  (aset keyboard-translate-table from to))

(defun define-key-after (keymap key definition &optional after)
  "In KEYMAP, bind KEY to DEFINITION, just after the entry for the event AFTER.
The entry goes last if AFTER is nil, t or absent.  Order matters in menus."
  (declare (indent defun))
  (unless (keymapp keymap)
    (signal 'wrong-type-argument (list 'keymapp keymap)))
  (let* ((event (aref key (1- (length key))))
         (map (if (length> key 1) (lookup-key keymap (substring key 0 -1)) keymap))
         (cell (if (symbolp map) (indirect-function map) map))
         place)
    (unless (keymapp cell)
      (error "%s is not a prefix key" (key-description (substring key 0 -1))))
    (while (and (consp (cdr cell)) (not (eq (cadr cell) 'keymap)))
      (if (eq (car-safe (cadr cell)) event)
          (setcdr cell (cddr cell))
        (setq cell (cdr cell))
        (when (and after (not (eq after t)) (not place) (eq (car-safe (car cell)) after))
          (setq place cell))))
    (setq place (or place cell))
    (setcdr place (cons (cons event definition) (cdr place)))
    nil))

(defun keymap--replace-in-item (item definition)
  "Return ITEM, a binding or a menu item, with DEFINITION as its binding."
  (cond ((eq (car-safe item) 'menu-item)
         `(menu-item ,(nth 1 item) ,definition ,@(nthcdr 3 item)))
        ((stringp (car-safe item))
         (cons (car item) (keymap--replace-in-item (cdr item) definition)))
        (t definition)))

(defun keymap--substitute (olddef newdef target source prefix visiting)
  "Bind to NEWDEF in TARGET the keys that run OLDDEF in SOURCE, each after PREFIX.
VISITING lists the keymaps that led to SOURCE."
  (map-keymap
   (lambda (event item)
     (let ((key (vconcat prefix (list event)))
           (binding (keymap--get-keyelt item nil)))
       (if (or (eq binding olddef) (and (arrayp binding) (equal binding olddef)))
           (define-key target key (keymap--replace-in-item item newdef))
         (let ((inner (if (symbolp binding) (indirect-function binding) binding)))
           (when (and (keymapp inner)
                      (not (memq inner visiting))
                      (let ((existing (lookup-key target key)))
                        (or (null existing) (natnump existing) (keymapp existing))))
             (keymap--substitute olddef newdef target inner key (cons inner visiting)))))))
   source))

(defun substitute-key-definition (olddef newdef keymap &optional oldmap prefix)
  "In KEYMAP, bind to NEWDEF the keys that run OLDDEF there, or in OLDMAP.
PREFIX is put before each of those keys."
  (let ((source (or oldmap keymap)))
    (keymap--substitute olddef newdef keymap source prefix (list source))))

;;;; Building keymaps

(defun make-composed-keymap (maps &optional parent)
  "Return a keymap that looks in MAPS, a keymap or a list of them, and then in PARENT."
  (cons 'keymap (append (if (keymapp maps) (list maps) maps) parent)))

(defun define-prefix-command (command &optional mapvar name)
  "Give COMMAND a new keymap as its definition, so that it can be a prefix key.
The keymap, titled NAME, is also stored in the variable MAPVAR, or else COMMAND."
  (let ((map (make-sparse-keymap name)))
    (fset command map)
    (set (or mapvar command) map)
    command))

(defun suppress-keymap (map &optional nodigits)
  "Make printing characters do nothing in MAP.
Digits and the minus sign give a prefix argument, unless NODIGITS."
  (define-key map [remap self-insert-command] #'undefined)
  (unless nodigits
    (define-key map "-" #'negative-argument)
    (dotimes (digit 10)
      (define-key map (vector (+ ?0 digit)) #'digit-argument))))

(defun keymap-canonicalize (map)
  "Return a keymap like MAP with one entry for each event, and no parent."
  (let ((prompt (keymap-prompt map))
        ranges entries)
    (map-keymap
     (lambda (event item)
       (let ((known (assq event entries)))
         (cond ((consp event) (push (cons event item) ranges))
               ((not known) (push (cons event item) entries))
               (t (let ((first (keymap--get-keyelt (cdr known) nil))
                        (second (keymap--get-keyelt item nil)))
                    (when (and (keymapp first) (keymapp second))
                      (setcdr known (keymap--replace-in-item
                                     (cdr known) (make-composed-keymap (list first second))))))))))
     map)
    (if (not ranges)
        (nconc (make-sparse-keymap prompt) (nreverse entries))
      (let ((result (make-keymap prompt)))
        (dolist (entry (append ranges entries) result)
          (define-key result (vector (car entry)) (cdr entry)))))))

(defun map-keymap-sorted (function keymap)
  "Like `map-keymap' with FUNCTION and KEYMAP, in the order of the events."
  (map-keymap function keymap t))

(defun define-keymap (&rest definitions)
  "Return a keymap with DEFINITIONS: options, then pairs of KEY and DEFINITION.
The pairs are as for `keymap-set'; a KEY of `:menu' takes a menu for
`easy-menu-define'.  The options are:

:full      non-nil for a keymap with a char-table
:suppress  non-nil to call `suppress-keymap'; `nodigits' is passed on
:parent    the keymap to inherit from
:keymap    an existing keymap to change
:name      the title of the keymap as a menu
:prefix    a symbol to make a prefix command of, which is then returned

\(fn &key FULL PARENT SUPPRESS NAME PREFIX KEYMAP &rest [KEY DEFINITION]...)"
  (declare (indent defun))
  (let (options seen)
    (while (and (keywordp (car definitions)) (not (eq (car definitions) :menu)))
      (let ((keyword (pop definitions)))
        (unless (memq keyword '(:full :suppress :parent :keymap :name :prefix))
          (error "Invalid keyword: %s" keyword))
        (unless definitions
          (error "Missing keyword value for %s" keyword))
        (setq options (cons keyword (cons (pop definitions) options)))))
    (let* ((name (plist-get options :name))
           (prefix (plist-get options :prefix))
           (suppress (plist-get options :suppress))
           (map (or (plist-get options :keymap)
                    (if (plist-get options :full) (make-keymap name) (make-sparse-keymap name)))))
      (when prefix
        (fset prefix map)
        (set prefix map))
      (when suppress
        (suppress-keymap map (eq suppress 'nodigits)))
      (when (plist-get options :parent)
        (set-keymap-parent map (plist-get options :parent)))
      (while definitions
        (let ((key (pop definitions)))
          (cond ((null definitions) (error "Uneven number of key/definition pairs"))
                ((eq key :menu) (easy-menu-do-define nil map "" (pop definitions)))
                ((member key seen) (error "Duplicate definition for key: %S" key))
                (t (push key seen)
                   (keymap-set map key (pop definitions))))))
      (or prefix map))))

(defun keymap--mark-repeatable (variable commands options)
  "Have `repeat-mode' use the keymap in VARIABLE after each of COMMANDS.
OPTIONS is the `:repeat' argument of `defvar-keymap'."
  (let ((options (and (consp options) options)))
    (dolist (command (append (plist-get options :enter) commands))
      (when (and command (symbolp command) (not (memq command (plist-get options :exit))))
        (put command 'repeat-map variable)))
    (dolist (hint (plist-get options :hints))
      (put (car hint) 'repeat-hint (cdr hint)))))

(defmacro defvar-keymap (variable-name &rest defs)
  "Define VARIABLE-NAME as a variable that holds a keymap made of DEFS.
DEFS are as for `define-keymap', with two more options.  `:doc' is the docstring.
`:repeat' t makes the commands repeatable in `repeat-mode'; it may instead be
a plist, with `:enter' and `:exit' lists of commands and an alist of `:hints'.

\(fn VARIABLE-NAME &key DOC FULL PARENT SUPPRESS NAME PREFIX KEYMAP REPEAT \
&rest [KEY DEFINITION]...)"
  (declare (indent 1))
  (let (doc repeat options commands)
    (while (and (keywordp (car defs)) (not (eq (car defs) :menu)))
      (let ((keyword (pop defs)))
        (unless defs
          (error "Missing keyword value for %s" keyword))
        (cond ((eq keyword :doc) (setq doc (pop defs)))
              ((eq keyword :repeat) (setq repeat (pop defs)))
              (t (setq options (append options (list keyword (pop defs))))))))
    (unless (zerop (% (length defs) 2))
      (error "Uneven number of key/definition pairs: %S" defs))
    (dolist (form defs)
      (when (memq (car-safe form) '(function quote))
        (push (cadr form) commands)))
    (let ((definition
           `(defvar ,variable-name
              ,(if (plist-get options :prefix)
                   `(indirect-function (define-keymap ,@options ,@defs))
                 `(define-keymap ,@options ,@defs))
              ,@(and doc (list doc)))))
      (if repeat
          `(progn (keymap--mark-repeatable ',variable-name ',commands ',repeat)
                  ,definition)
        definition))))

(provide 'keymap)
;;; keymap.el ends here
