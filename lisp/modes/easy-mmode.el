;;; easy-mmode.el --- Defining minor modes  -*- lexical-binding: t -*-

;;; Commentary:

;; The macros expand into little more than calls of the functions in minor-modes.el.

;;; Code:

(defun easy-mmode-pretty-mode-name (mode &optional lighter)
  "Return the name of the symbol MODE for messages, spelled like LIGHTER if it can be."
  (let* ((case-fold-search t)
         (base (capitalize (replace-regexp-in-string "toggle-\\|-mode\\'" "" (symbol-name mode))))
         (name (concat (string-replace "-Minor" " minor" base) " mode"))
         (spelling (and (stringp lighter) (string-trim lighter))))
    (when (string-prefix-p "Global-" name) (setq name (concat "Global " (substring name 7))))
    (if (member spelling '(nil ""))
        name
      (replace-regexp-in-string (regexp-quote spelling) spelling name t t))))

(defun easy-mmode--split-keywords (body)
  "Return (KEYWORDS . FORMS): the plist that BODY starts with, and the rest."
  (let (keywords)
    (while (keywordp (car body))
      (setq keywords (append keywords (list (pop body) (pop body)))))
    (cons keywords body)))

(defun easy-mmode--without (keywords unwanted)
  "Return the plist KEYWORDS without those in the list UNWANTED."
  (let (kept)
    (while keywords
      (let ((pair (list (pop keywords) (pop keywords))))
        (unless (memq (car pair) unwanted) (setq kept (append kept pair)))))
    kept))

(defun easy-mmode--name (mode suffix)
  "Return the symbol whose name is that of MODE followed by SUFFIX."
  (intern (concat (symbol-name mode) suffix)))

(defun easy-mmode--docstring (doc pretty-name)
  "Return DOC, completed for the command of the mode called PRETTY-NAME."
  (concat (or doc (format "Toggle %s." pretty-name))
          "\n\nThis is a minor mode.  As a command it toggles; from Lisp it turns the mode on,
unless ARG is `toggle'.  Either way, an ARG below 1 turns the mode off."))

(defun easy-mmode--variable-definition (mode keywords pretty-name)
  "Return the form that defines the variable of MODE, given its KEYWORDS and PRETTY-NAME."
  (let ((doc (format "Non-nil if %s is on.\nUse the command `%s' to change it." pretty-name mode))
        (initial (plist-get keywords :init-value)))
    (cond
     ((plist-get keywords :variable) nil)
     ((not (plist-get keywords :global)) `(defvar-local ,mode ,initial ,doc))
     (t `(defcustom ,mode ,initial ,doc
           ,@(unless (plist-member keywords :set) '(:set #'custom-set-minor-mode))
           ,@(unless (plist-member keywords :initialize)
               '(:initialize #'custom-initialize-default))
           ,@(unless (plist-member keywords :type) '(:type 'boolean))
           ,@(easy-mmode--without keywords '(:init-value :lighter :keymap :global :after-hook
                                             :extra-args :interactive :variable)))))))

(defun easy-mmode--accessors (mode keywords)
  "Return (GETTER . SETTER) for the state of MODE, given its KEYWORDS.
GETTER is a form, and SETTER makes one from a value form."
  (let* ((place (plist-get keywords :variable))
         (function (cdr-safe place)))
    (cond
     ((and function (or (symbolp function) (functionp function)))
      (cons (car place) (lambda (value) `(funcall #',function ,value))))
     (place (cons place (lambda (value) `(setf ,place ,value))))
     ((plist-get keywords :global)
      (cons `(default-value ',mode) (lambda (value) `(setq-default ,mode ,value))))
     (t (cons mode (lambda (value) `(setq ,mode ,value)))))))

(defun easy-mmode--command (mode doc keywords body pretty-name)
  "Return the `defun' of the command MODE, from DOC, KEYWORDS, BODY and PRETTY-NAME."
  (let* ((accessors (easy-mmode--accessors mode keywords))
         (state (car accessors))
         (global (and (plist-get keywords :global) t))
         (interactive (if (plist-member keywords :interactive)
                          (plist-get keywords :interactive)
                        t))
         (earlier (make-symbol "message")))
    `(defun ,mode (&optional arg ,@(plist-get keywords :extra-args))
       ,(easy-mmode--docstring doc pretty-name)
       ,@(when interactive
           `((interactive (minor-mode--interactive-arguments)
                          ,@(and (consp interactive) interactive))))
       (let ((,earlier (current-message)))
         ,(funcall (cdr accessors) `(minor-mode--new-state arg ,state))
         (minor-mode--note-state ',mode ,state ,global)
         ,@body
         (run-hooks ',(easy-mmode--name mode "-hook")
                    (if ,state
                        ',(easy-mmode--name mode "-on-hook")
                      ',(easy-mmode--name mode "-off-hook")))
         ,@(when interactive
             `((when (called-interactively-p 'any)
                 (minor-mode--report ',mode ,pretty-name ,state ,global ,earlier))))
         ,@(when (plist-get keywords :after-hook) (list (plist-get keywords :after-hook))))
       (force-mode-line-update)
       ,state)))

;;;###autoload
(defmacro define-minor-mode (mode doc &rest body)
  "Define MODE as a minor mode: a command, a variable, and the hook MODE-hook.
DOC documents the command.  BODY runs whenever the mode is turned on or off.  It
may start with these keywords:

  :global t          the mode is on or off everywhere, and is a user option
  :init-value VALUE  the first value of the variable
  :lighter SPEC      what the mode line shows while it is on
  :keymap MAP        its keymap, or an alist of keys; by default MODE-map
  :variable PLACE    where its state is kept instead; or (GETTER . SETTER)
  :after-hook FORM   evaluated after the hook
  :interactive MODES the modes that the command is for; nil for no command

Other keywords go to `defcustom' for a global mode."
  (declare (doc-string 2) (indent defun))
  (let (positional)
    (dolist (keyword '(:init-value :lighter :keymap))
      (when (and body (not (keywordp (car body))))
        (setq positional `(,@positional ,keyword ,(pop body)))))
    (let* ((parsed (easy-mmode--split-keywords body))
           (keywords (append (car parsed) positional))
           (lighter (plist-get keywords :lighter))
           (keymap (plist-get keywords :keymap))
           (map (if (and keymap (symbolp keymap)) keymap (easy-mmode--name mode "-map")))
           (variable (or (plist-get keywords :variable) mode))
           (pretty-name (easy-mmode-pretty-mode-name mode lighter)))
      `(progn
         ,(easy-mmode--variable-definition mode keywords pretty-name)
         ,(easy-mmode--command mode doc keywords (cdr parsed) pretty-name)
         (defvar ,(easy-mmode--name mode "-hook") nil
           ,(format "Hook run after `%s' is turned on or off." mode))
         ,@(unless (symbolp keymap)
             `((defvar ,map (minor-mode--keymap ,keymap) ,(format "Keymap for `%s'." mode))))
         ,@(when (symbolp variable)
             `((add-minor-mode ',variable ',lighter ,(if keymap map `(bound-and-true-p ,map))
                               nil ,(unless (eq variable mode) `#',mode))))
         ',mode))))

;;;###autoload
(defmacro define-globalized-minor-mode (global-mode mode turn-on &rest body)
  "Define GLOBAL-MODE, which turns the local minor mode MODE on in every buffer.
It does so by calling the function TURN-ON there.  BODY is as for
`define-minor-mode', and may also have `:predicate MODES', the default of an
option that lists the major modes to act in; see `easy-mmode--globalized-predicate-p'."
  (declare (doc-string 2) (indent defun))
  (let* ((doc (if (stringp (car body))
                  (pop body)
                (format "Toggle `%s' in all buffers." mode)))
         (parsed (easy-mmode--split-keywords body))
         (keywords (car parsed))
         (state (or (plist-get keywords :variable) mode))
         (option (intern (replace-regexp-in-string "\\(-mode\\)?\\'" "-modes"
                                                   (symbol-name global-mode))))
         (enable (easy-mmode--name global-mode "-enable-in-buffer"))
         (pending (easy-mmode--name global-mode "-buffers"))
         (note (easy-mmode--name global-mode "-cmhh"))
         (check (easy-mmode--name global-mode "-check-buffers"))
         (explicit (easy-mmode--name mode "--set-explicitly"))
         (activate `(funcall #',(if (eq (car-safe turn-on) 'function) (nth 1 turn-on) turn-on))))
    (when (plist-member keywords :predicate)
      (setq activate `(when (easy-mmode--globalized-predicate-p ,option) ,activate)))
    `(progn
       ,@(when (plist-member keywords :predicate)
           `((defcustom ,option ,(plist-get keywords :predicate)
               ,(format "The major modes in which `%s' turns `%s' on." global-mode mode)
               :type 'sexp)))
       (defvar-local ,explicit nil
         ,(format "Non-nil if `%s' was called since this buffer's major mode began." mode))
       (defun ,explicit ()
         ,(format "Note that `%s' was called in this buffer." mode)
         (setq ,explicit t))
       (add-hook ',(easy-mmode--name mode "-hook") #',explicit)
       (defun ,enable ()
         ,(format "Apply `%s' to this buffer, whose major mode has just begun." global-mode)
         (unless ,explicit ,activate)
         (setq ,pending (remq (current-buffer) ,pending)))
       (defvar ,pending nil
         ,(format "The buffers whose major mode is changing, which `%s' has yet to see."
                  global-mode))
       (defun ,note ()
         ,(format "Add this buffer to `%s'." pending)
         (add-to-list ',pending (current-buffer))
         (add-hook 'post-command-hook #',check))
       (defun ,check ()
         ,(format "Apply `%s' to the buffers whose new major mode ran no hooks." global-mode)
         (remove-hook 'post-command-hook #',check)
         (dolist (buffer (prog1 ,pending (setq ,pending nil)))
           (when (and ,global-mode (buffer-live-p buffer))
             (with-current-buffer buffer (,enable)))))
       (define-minor-mode ,global-mode ,doc
         :global t ,@(easy-mmode--without keywords '(:global :predicate :variable))
         (funcall (if ,global-mode
                      #'add-hook
                    #'remove-hook) 'after-change-major-mode-hook #',enable)
         (funcall (if ,global-mode #'add-hook #'remove-hook) 'change-major-mode-hook #',note)
         (dolist (buffer (buffer-list))
           (when (buffer-live-p buffer)
             (with-current-buffer buffer
               (cond (,global-mode ,activate)
                     (,(if (symbolp state) `(bound-and-true-p ,state) state) (,mode -1))))))
         ,@(cdr parsed)))))

;;;###autoload (defalias 'define-global-minor-mode 'define-globalized-minor-mode)
;;;###autoload (defalias 'easy-mmode-define-minor-mode 'define-minor-mode)
;;;###autoload (defalias 'easy-mmode-define-global-mode 'define-globalized-minor-mode)

;;;###autoload
(defmacro easy-mmode-defmap (m bs doc &rest args)
  "Define M, with DOC, as the keymap of the bindings BS; see `easy-mmode-define-keymap' for ARGS."
  (declare (indent 1))
  `(defconst ,m (easy-mmode-define-keymap ,bs nil (bound-and-true-p ,m) (list ,@args)) ,doc))

;;;###autoload
(defmacro easy-mmode-defsyntax (st css doc &rest args)
  "Define ST, with DOC, as a syntax table of the entries CSS, each (CHARS . DESCRIPTOR).
ARGS may give a table to start from, after `:copy' or `:inherit'."
  (declare (doc-string 3) (indent 1))
  `(defconst ,st
     (let ((table ,(if (plist-get args :copy)
                       `(copy-syntax-table ,(plist-get args :copy))
                     `(make-syntax-table ,(plist-get args :inherit)))))
       (dolist (entry ,css table)
         (mapc (lambda (char) (modify-syntax-entry char (cdr entry) table))
               (if (sequencep (car entry)) (car entry) (list (car entry))))))
     ,doc))

;;;###autoload
(defmacro easy-mmode-define-navigation (base re &optional name endfun narrowfun &rest body)
  "Define the commands BASE-next and BASE-prev, which move between matches of RE.
NAME says what those start.  ENDFUN moves to the end of one, and NARROWFUN narrows
to one if the buffer was narrowed.  BODY runs after each move."
  (declare (indent 5))
  (let ((next (easy-mmode--name base "-next"))
        (what (or name (symbol-name base))))
    `(progn
       (defun ,next (&optional count)
         ,(format "Go to the start of the COUNTth next %s." what)
         (interactive "p")
         (setq count (or count 1))
         (let ((narrowed (and ',narrowfun (buffer-narrowed-p))))
           (when narrowed (widen))
           (cond ((< count 0)
                  (unless (re-search-backward ,re nil t (- count))
                    (user-error "No previous %s" ,what)))
                 ((re-search-forward ,re nil t (if (looking-at ,re) (1+ count) count))
                  (goto-char (match-beginning 0)))
                 ((looking-at ,re) (goto-char (or ,(and endfun `(,endfun)) (point-max))))
                 (t (user-error "No next %s" ,what)))
           (when narrowed (funcall ',narrowfun)))
         ,@body)
       (defun ,(easy-mmode--name base "-prev") (&optional count)
         ,(format "Go to the start of the COUNTth previous %s." what)
         (interactive "p")
         (,next (- (or count 1)))))))

(provide 'easy-mmode)
;;; easy-mmode.el ends here
