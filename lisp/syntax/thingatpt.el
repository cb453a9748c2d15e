;;; thingatpt.el --- The word, symbol, list, URL or other thing at point  -*- lexical-binding: t -*-

;;; Commentary:

;; A kind of thing is a symbol.  A command `forward-THING' is enough to define it; these
;; properties of the symbol say more:
;;
;;   forward-op                  moves over a number of them
;;   beginning-op, end-op        move to either end of the one at point
;;   bounds-of-thing-at-point    returns its (START . END)
;;   thing-at-point              returns the thing itself

;;; Code:

(defvar thing-at-point-provider-alist nil
  "Elements (THING . FUNCTION).  `thing-at-point' takes the first non-nil result of these.")

(defvar bounds-of-thing-at-point-provider-alist nil
  "Elements (THING . FUNCTION), which `bounds-of-thing-at-point' tries first.")

(defvar forward-thing-provider-alist nil
  "Elements (THING . FUNCTION) that `forward-thing' uses.
FUNCTION moves over one thing, backward if its argument is non-nil.")

(defun thing-at-point--providers (thing alist)
  "Return the functions that ALIST has for THING."
  (mapcan (lambda (entry) (and (eq (car entry) thing) (list (cdr entry)))) alist))

(defun thing-at-point--provided (thing alist)
  "Return the first non-nil result of the functions that ALIST has for THING."
  (let ((providers (thing-at-point--providers thing alist))
        (result nil))
    (while (and providers (not (setq result (funcall (pop providers))))))
    result))

(defun thing-at-point--step (providers backward)
  "Move to the nearest place that one of PROVIDERS reaches, going BACKWARD or not."
  (let* ((origin (point))
         (places (mapcar (lambda (provider) (save-excursion (funcall provider backward) (point)))
                         providers)))
    (setq places (delq origin places))
    (goto-char (if places (apply (if backward #'max #'min) places)
                 (buffer-end (if backward -1 1))))))

;;;###autoload
(defun forward-thing (thing &optional n)
  "Move forward to the end of the Nth next THING, or backward if N is negative."
  (setq n (or n 1))
  (if-let* ((providers (thing-at-point--providers thing forward-thing-provider-alist)))
      (dotimes (_ (abs n))
        (thing-at-point--step providers (< n 0)))
    (let ((mover (or (get thing 'forward-op) (intern-soft (format "forward-%s" thing)))))
      (unless (functionp mover)
        (error "Can't determine how to move over a %s" thing))
      (funcall mover n))))

(defun thing-at-point--edge (thing direction from)
  "Return the end of THING that is reached in DIRECTION, 1 or -1, starting at FROM."
  (goto-char from)
  (if-let* ((mover (get thing (if (> direction 0) 'end-op 'beginning-op))))
      (funcall mover)
    (forward-thing thing direction))
  (point))

(defun thing-at-point--bounds-by-motion (thing)
  "Return the bounds of the THING around point, or else of one that ends there."
  (let* ((origin (point))
         (start (thing-at-point--edge thing -1 (thing-at-point--edge thing 1 origin)))
         (end nil))
    (if (<= start origin)
        (setq end (thing-at-point--edge thing 1 start))
      (setq end (thing-at-point--edge thing 1 (thing-at-point--edge thing -1 origin))
            start (thing-at-point--edge thing -1 end)))
    (and (<= start origin end) (< start end) (cons start end))))

;;;###autoload
(defun bounds-of-thing-at-point (thing)
  "Return (START . END) of the THING at point, or nil.  See `thing-at-point' for THING."
  (cond ((thing-at-point--provided thing bounds-of-thing-at-point-provider-alist))
        ((get thing 'bounds-of-thing-at-point) (funcall (get thing 'bounds-of-thing-at-point)))
        (t (ignore-errors (save-excursion (thing-at-point--bounds-by-motion thing))))))

(defun thing-at-point--text (bounds)
  "Return the text within BOUNDS, which are (START . END) or nil."
  (and bounds (buffer-substring (car bounds) (cdr bounds))))

;;;###autoload
(defun thing-at-point (thing &optional no-properties)
  "Return the THING at point, or nil.  With NO-PROPERTIES, strip its text properties.
THING is `symbol', `list', `sexp', `defun', `string', `filename',
`existing-filename', `url', `email', `uuid', `word', `sentence', `whitespace',
`line', `number', `face', `page', `buffer', or any that a package defines."
  (let ((found (cond ((thing-at-point--provided thing thing-at-point-provider-alist))
                     ((get thing 'thing-at-point) (funcall (get thing 'thing-at-point)))
                     (t (thing-at-point--text (bounds-of-thing-at-point thing))))))
    (if (and no-properties (stringp found)) (substring-no-properties found) found)))

(defun thing-at-point--required-bounds (thing)
  "Return the bounds of the THING at point, which must exist."
  (or (bounds-of-thing-at-point thing) (error "No %s here" thing)))

(defun beginning-of-thing (thing)
  "Move to the start of the THING at point."
  (goto-char (car (thing-at-point--required-bounds thing))))

(defun end-of-thing (thing)
  "Move to the end of the THING at point."
  (goto-char (cdr (thing-at-point--required-bounds thing))))

(defmacro thing-at-point--at-mouse (event &rest body)
  "Evaluate BODY with point where the mouse EVENT happened."
  (declare (indent 1))
  `(let ((place (event-start ,event)))
     (with-current-buffer (window-buffer (posn-window place))
       (save-excursion (goto-char (posn-point place)) ,@body))))

;;;###autoload
(defun thing-at-mouse (event thing &optional no-properties)
  "Return the THING where the mouse EVENT happened.  See `thing-at-point' for NO-PROPERTIES."
  (thing-at-point--at-mouse event (thing-at-point thing no-properties)))

;;;###autoload
(defun bounds-of-thing-at-mouse (event thing)
  "Return the bounds of the THING where the mouse EVENT happened."
  (thing-at-point--at-mouse event (bounds-of-thing-at-point thing)))

(defun thing-at-point-looking-at (regexp &optional distance)
  "Return non-nil if point is in or just after a match for REGEXP, and set the match data.
The match must lie within DISTANCE characters of point, if that is given."
  (let ((origin (point))
        (floor (if distance (max (point-min) (- (point) distance)) (point-min)))
        (ceiling (if distance (min (point-max) (+ (point) distance)) (point-max)))
        (start nil))
    (save-excursion
      (let ((reaches-origin (lambda ()
                              (and (looking-at regexp) (>= (match-end 0) origin)))))
        ;; Find some match over the origin, and then the earliest start that it can have.
        (goto-char (if distance floor (max floor (pos-bol 0))))
        (while (and (not start) (<= (point) origin) (re-search-forward regexp ceiling t))
          (cond ((> (match-beginning 0) origin) (goto-char (1+ origin)))
                ((>= (match-end 0) origin) (setq start (match-beginning 0)))
                (t (goto-char (1+ (match-beginning 0))))))
        (when start
          (while (and (> start floor) (progn (goto-char (1- start)) (funcall reaches-origin)))
            (setq start (point)))
          (goto-char start)
          (funcall reaches-origin))))))

(defun thing-at-point--match-bounds (regexp distance)
  "Return the bounds of a match for REGEXP over point, within DISTANCE of it."
  (and (thing-at-point-looking-at regexp distance) (cons (match-beginning 0) (match-end 0))))

(defmacro define-thing-chars (thing chars)
  "Define THING as a run of CHARS, which is as for `skip-chars-forward'."
  `(progn (put ',thing 'end-op (lambda () (skip-chars-forward ,chars)))
          (put ',thing 'beginning-op (lambda () (skip-chars-backward ,chars)))))

;;;; Lines and buffers

(put 'line 'beginning-op (lambda () (forward-line (if (bolp) -1 0))))
(put 'buffer 'beginning-op (lambda () (goto-char (point-min))))
(put 'buffer 'end-op (lambda () (goto-char (point-max))))

;;;; Expressions

(defun in-string-p ()
  "Return non-nil if point is inside a string."
  (nth 3 (save-excursion (syntax-ppss))))

(defun thing-at-point--end-of-sexp ()
  "Move to the end of the expression at point."
  (let ((class (and (char-after) (char-syntax (char-after)))))
    (if (or (eq class ?\)) (and (eq class ?\") (in-string-p)))
        (forward-char 1)
      (forward-sexp 1))))

(defun thing-at-point--beginning-of-sexp ()
  "Move to the start of the expression before point."
  (let ((class (and (char-before) (char-syntax (char-before)))))
    (if (or (eq class ?\() (and (eq class ?\") (in-string-p)))
        (forward-char -1)
      (forward-sexp -1))))

(defalias 'end-of-sexp #'thing-at-point--end-of-sexp)
(defalias 'beginning-of-sexp #'thing-at-point--beginning-of-sexp)

(put 'sexp 'end-op #'thing-at-point--end-of-sexp)
(put 'sexp 'beginning-op #'thing-at-point--beginning-of-sexp)

(put 'symbol 'beginning-op
     (lambda () (when (re-search-backward "\\sw\\|\\s_") (skip-syntax-backward "w_"))))

(put 'defun 'beginning-op #'beginning-of-defun)
(put 'defun 'end-op #'end-of-defun)
(put 'defun 'forward-op #'end-of-defun)

(defun thing-at-point--sexp-bounds (start)
  "Return the bounds of the expression that begins at START, if that is non-nil."
  (and start (ignore-error scan-error (cons start (scan-sexps start 1)))))

(defun thing-at-point-bounds-of-list-at-point ()
  "Return the bounds of the list around point, or at top level, of one that starts there."
  (thing-at-point--sexp-bounds
   (or (nth 1 (syntax-ppss)) (and (looking-at-p "\\s(") (point)))))

(defun thing-at-point-bounds-of-string-at-point ()
  "Return the bounds of the string that point is in or at the start of."
  (let ((state (syntax-ppss)))
    (thing-at-point--sexp-bounds
     (cond ((nth 3 state) (nth 8 state))
           ((memq (syntax-class (syntax-after (point))) '(7 15)) (point))))))

(put 'list 'bounds-of-thing-at-point #'thing-at-point-bounds-of-list-at-point)
(put 'string 'bounds-of-thing-at-point #'thing-at-point-bounds-of-string-at-point)

(defun thing-at-point--read-from-whole-string (string)
  "Read the expression that STRING holds, which must be just one."
  (pcase-let ((`(,value . ,end) (read-from-string string)))
    (when (ignore-error end-of-file (read-from-string string end))
      (error "Can't read whole string"))
    value))

(defun form-at-point (&optional thing pred)
  "Return the Lisp object that the THING at point reads as, if it satisfies PRED.
THING is `sexp' by default."
  (let ((form (ignore-errors
                (thing-at-point--read-from-whole-string (thing-at-point (or thing 'sexp))))))
    (and (or (not pred) (funcall pred form)) form)))

;;;###autoload
(defun sexp-at-point ()
  "Return the Lisp expression at point, or nil."
  (form-at-point 'sexp))

;;;###autoload
(defun symbol-at-point ()
  "Return the symbol at point, interned, or nil."
  (when-let* ((name (thing-at-point 'symbol t)))
    (intern name)))

;;;###autoload
(defun list-at-point (&optional ignore-comment-or-string)
  "Return the Lisp list at point, or nil.
With IGNORE-COMMENT-OR-STRING, return nil inside those."
  (unless (and ignore-comment-or-string (nth 8 (syntax-ppss)))
    (form-at-point 'list #'listp)))

(defun word-at-point (&optional no-properties)
  "Return the word at point.  See `thing-at-point' for NO-PROPERTIES."
  (thing-at-point 'word no-properties))

(defun sentence-at-point (&optional no-properties)
  "Return the sentence at point.  See `thing-at-point' for NO-PROPERTIES."
  (thing-at-point 'sentence no-properties))

(put 'face 'thing-at-point
     (lambda () (let ((symbol (intern-soft (thing-at-point 'symbol))))
                  (and (facep symbol) symbol))))

;;;; Numbers

(defvar thing-at-point-decimal-regexp "-?[0-9]+\\.?[0-9]*"
  "A regexp for a decimal number.")

(defvar thing-at-point-hexadecimal-regexp "\\(0x\\|#x\\)\\([a-fA-F0-9]+\\)"
  "A regexp for a hexadecimal number, whose digits are its second group.")

;;;###autoload
(defun number-at-point ()
  "Return the decimal or hexadecimal number at point, or nil."
  (cond ((thing-at-point-looking-at thing-at-point-hexadecimal-regexp 500)
         (string-to-number (match-string 2) 16))
        ((thing-at-point-looking-at thing-at-point-decimal-regexp 500)
         (string-to-number (match-string 0)))))

(put 'number 'thing-at-point #'number-at-point)
(put 'number 'forward-op #'forward-word)
(put 'number 'bounds-of-thing-at-point
     (lambda () (or (thing-at-point--match-bounds thing-at-point-hexadecimal-regexp 500)
                    (thing-at-point--match-bounds thing-at-point-decimal-regexp 500))))

;;;; File names

(defvar thing-at-point-file-name-chars "-@~/[:alnum:]_.${}#%,:"
  "The characters of file names, as for `skip-chars-forward'.")

(define-thing-chars filename thing-at-point-file-name-chars)

(defun thing-at-point-file-at-point (&optional _lax _bounds)
  "Return the expanded name of the existing file at point, or nil."
  (when-let* ((name (thing-at-point 'filename)))
    (setq name (expand-file-name name))
    (and (file-exists-p name) name)))

(put 'existing-filename 'thing-at-point #'thing-at-point-file-at-point)
(put 'existing-filename 'bounds-of-thing-at-point
     (lambda () (and (thing-at-point-file-at-point) (bounds-of-thing-at-point 'filename))))

;;;; Addresses

(defvar thing-at-point-email-regexp "<?[-+_~a-zA-Z0-9/][-+_.~a-zA-Z0-9/]*@[-.a-zA-Z0-9]+>?"
  "A regexp for an email address, perhaps in angle brackets.")

(put 'email 'bounds-of-thing-at-point
     (lambda () (thing-at-point--match-bounds thing-at-point-email-regexp 500)))

(defconst thing-at-point-uuid-regexp
  "\\<[[:xdigit:]]\\{8\\}\\(?:-[[:xdigit:]]\\{4\\}\\)\\{3\\}-[[:xdigit:]]\\{12\\}\\>"
  "A regexp for a UUID.")

(put 'uuid 'bounds-of-thing-at-point
     (lambda () (thing-at-point--match-bounds thing-at-point-uuid-regexp 36)))

(defvar thing-at-point-uri-schemes
  (append (mapcar (lambda (name) (concat name "://"))
                  '("http" "https" "ftp" "ftps" "sftp" "ssh" "git" "svn" "svn+ssh" "rsync" "irc"
                    "ircs" "imap" "pop" "nntp" "ldap" "ldaps" "nfs" "smb" "telnet" "gopher"
                    "gemini" "dict" "rtsp" "rtmp" "mms" "ws" "wss" "webcal" "finger" "bzr"))
          '("file:/" "mailto:" "news:" "tel:" "sms:" "sip:" "xmpp:" "urn:" "doi:" "data:" "geo:"
            "magnet:" "man:" "info:" "about:" "view-source:"))
  "The beginnings by which a URL is recognized.")

(defvar thing-at-point-beginning-of-url-regexp nil
  "A regexp for the start of a URL, or nil to use `thing-at-point-uri-schemes'.")

(defvar thing-at-point-url-path-regexp "[^]\t\n \"'<>[^`{}]*[^]\t\n \"'<>[^`{}.,;]+"
  "A regexp for the part of a URL after its scheme.")

(defvar thing-at-point-short-url-regexp
  (concat "[-A-Za-z0-9]+\\.[-A-Za-z0-9.]+" thing-at-point-url-path-regexp)
  "A regexp for a URL that has no scheme.")

(defvar thing-at-point-markedup-url-regexp "<URL:\\([^<>\n]+\\)>"
  "A regexp for a URL in explicit markup; its first group is the URL.")

(defun thing-at-point--url-start-regexp ()
  "Return the regexp for the start of a URL."
  (or thing-at-point-beginning-of-url-regexp (regexp-opt thing-at-point-uri-schemes)))

(defun thing-at-point--url-candidate ()
  "Return the bounds of the characters around point that a URL may have."
  (let ((allowed "--:=&?$+@-Z_[:alpha:]~#,%;*()!'[]"))
    (save-excursion
      (cons (progn (skip-chars-backward allowed) (point))
            (progn (skip-chars-forward allowed) (skip-chars-backward ":;.,!?'") (point))))))

(defun thing-at-point--url-end (start limit)
  "Return where the URL at START ends: at LIMIT, or at a bracket that it did not open."
  (save-excursion
    (goto-char start)
    (let ((depth 0)
          (quoted (eq (char-before) ?')))
      (while (and (>= depth 0) (re-search-forward (if quoted "[][()']" "[][()]") limit 'move))
        (setq depth (pcase (char-before) (?' -1) ((or ?\( ?\[) (1+ depth)) (_ (1- depth)))))
      (if (< depth 0) (1- (point)) (point)))))

(defun thing-at-point-bounds-of-url-at-point (&optional lax)
  "Return the bounds of the URL at point.  With LAX, it need not have a scheme."
  (if (thing-at-point-looking-at thing-at-point-markedup-url-regexp 2000)
      (cons (match-beginning 1) (match-end 1))
    (pcase-let ((`(,start . ,limit) (thing-at-point--url-candidate)))
      (or (save-excursion
            (let ((origin (point)))
              (goto-char start)
              (when (and (< start limit) (re-search-forward (thing-at-point--url-start-regexp)
                                                            limit t))
                (let* ((from (match-beginning 0))
                       (path (point))
                       (end (thing-at-point--url-end from limit)))
                  (and (< path end) (<= from origin end) (cons from end))))))
          (and lax (< start limit) (cons start limit))))))

(defun thing-at-point-url-at-point (&optional lax bounds)
  "Return the URL at point, or within BOUNDS.  With LAX, guess a missing scheme."
  (when-let* ((bounds (or bounds (thing-at-point-bounds-of-url-at-point lax)))
              (url (buffer-substring-no-properties (car bounds) (cdr bounds))))
    (cond ((string-match-p "\\`[a-zA-Z][-a-zA-Z0-9+.]*:" url) url)
          ((not lax) nil)
          ((string-match-p "\\`[^/@]+@[^/@]+\\'" url) (concat "mailto:" url))
          ((string-prefix-p "ftp." url) (concat "ftp://" url))
          ((string-match-p "\\`[[:alnum:]-]+\\.[[:alnum:]]" url) (concat "http://" url)))))

(put 'url 'bounds-of-thing-at-point #'thing-at-point-bounds-of-url-at-point)
(put 'url 'thing-at-point #'thing-at-point-url-at-point)
(put 'url 'beginning-op (lambda () (beginning-of-thing 'url)))
(put 'url 'end-op (lambda () (end-of-thing 'url)))

(provide 'thingatpt)
;;; thingatpt.el ends here
