;;; mule.el --- Coding systems and charsets  -*- lexical-binding: t -*-

;;; Commentary:

;; Their properties, how they combine, and the variables that say which is used where.

;;; Code:

(defgroup mule nil "Coding systems and languages." :group 'i18n)

(defvar-local buffer-file-coding-system 'utf-8-unix
  "The coding system that this buffer is saved in.  Visiting a file sets it.")
(put 'buffer-file-coding-system 'permanent-local t)

(defvar-local buffer-file-coding-system-explicit nil
  "The (FOR-READING . FOR-WRITING) coding systems that the user chose for this buffer, or nil.")
(put 'buffer-file-coding-system-explicit 'permanent-local t)

(defvar current-language-environment "English" "The name of the language environment.")
(defvar selection-coding-system nil "The coding system of text exchanged with other programs.")
(defvar next-selection-coding-system nil "Like `selection-coding-system', for one exchange.")
(defvar locale-coding-system 'utf-8-unix "The coding system of the system's messages.")
(defvar default-process-coding-system '(utf-8-unix . utf-8-unix)
  "The (DECODING . ENCODING) coding systems of processes that nothing else decides for.")
(defvar coding-system-history nil "The history of coding systems read in the minibuffer.")

(defvar eol-mnemonic-unix ":" "What the mode line shows for LF line ends.")
(defvar eol-mnemonic-dos "(DOS)" "What the mode line shows for CR LF line ends.")
(defvar eol-mnemonic-mac "(Mac)" "What the mode line shows for CR line ends.")
(defvar eol-mnemonic-undecided ":" "What the mode line shows while the line ends are unknown.")

(defun coding-system-get (coding-system prop)
  "The property PROP of CODING-SYSTEM.  The colon of a keyword may be left out."
  (let ((plist (coding-system-plist coding-system)))
    (or (plist-get plist prop)
        (plist-get plist (intern (format ":%s" prop))))))

(defun coding-system-type (coding-system)
  "The kind of conversion that CODING-SYSTEM makes, such as `utf-8' or `charset'."
  (coding-system-get coding-system :coding-type))

(defun coding-system-mnemonic (coding-system)
  "The character that stands for CODING-SYSTEM in the mode line."
  (coding-system-get coding-system :mnemonic))

(defun coding-system-doc-string (coding-system)
  "The description of CODING-SYSTEM."
  (coding-system-get coding-system :docstring))

(defun coding-system-category (coding-system)
  "The category of CODING-SYSTEM."
  (coding-system-get coding-system :category))

(defun coding-system-charset-list (coding-system)
  "The charsets that CODING-SYSTEM can encode."
  (coding-system-get coding-system :charset-list))

(defun coding-system-eol-type-mnemonic (coding-system)
  "The string that stands for the line ends of CODING-SYSTEM in the mode line."
  (pcase (coding-system-eol-type coding-system)
    (0 eol-mnemonic-unix)
    (1 eol-mnemonic-dos)
    (2 eol-mnemonic-mac)
    (_ eol-mnemonic-undecided)))

(defun mule--eol (coding)
  "The line ends of CODING as a number, or nil if it leaves them open."
  (let ((type (and coding (coding-system-eol-type coding))))
    (and (integerp type) type)))

(defun mule--undecided-p (coding)
  "Whether CODING leaves the conversion of text open."
  (or (null coding) (eq (coding-system-base coding) 'undecided)))

(defun coding-system-equal (coding-system-1 coding-system-2)
  "Whether CODING-SYSTEM-1 and CODING-SYSTEM-2 are names of the same thing."
  (and (eq (coding-system-base coding-system-1) (coding-system-base coding-system-2))
       (eq (mule--eol coding-system-1) (mule--eol coding-system-2))))

(defun coding-system-change-eol-conversion (coding-system eol-type)
  "CODING-SYSTEM with the line ends EOL-TYPE: `unix', `dos', `mac', 0, 1, 2, or nil for open."
  (let* ((eol (or (cdr (assq eol-type '((unix . 0) (dos . 1) (mac . 2)))) eol-type))
         (base (coding-system-base coding-system))
         (variants (coding-system-eol-type base)))
    (cond ((eq eol (mule--eol coding-system)) coding-system)
          ((null eol) base)
          ((vectorp variants) (aref variants eol)))))

(defun coding-system-change-text-conversion (coding-system coding)
  "CODING, or `undecided' if that is nil, with the line ends of CODING-SYSTEM."
  (coding-system-change-eol-conversion (or coding 'undecided) (mule--eol coding-system)))

(defun merge-coding-systems (first second)
  "FIRST, with whatever it leaves open taken from SECOND."
  (let ((text (if (and second (mule--undecided-p first)) (coding-system-base second) first))
        (eol (or (mule--eol first) (mule--eol second))))
    (or (and eol (coding-system-change-eol-conversion text eol)) text)))

(defun sort-coding-systems (codings)
  "CODINGS in order of preference."
  (let* ((preferred (coding-system-priority-list))
         (rank (lambda (coding)
                 (+ (* 2 (length (memq (coding-system-base coding) preferred)))
                    (if (coding-system-get coding :mime-charset) 1 0)
                    (if (eq (coding-system-type coding) 'raw-text) -100 0)))))
    (sort codings (lambda (a b) (> (funcall rank a) (funcall rank b))))))

(defun find-coding-systems-region (from to)
  "The coding systems that can encode the text from FROM to TO, or the string FROM, the best first.
For plain ASCII, that is (undecided)."
  (let ((codings (find-coding-systems-region-internal from to)))
    (if (eq codings t) (list 'undecided) (sort-coding-systems codings))))

(defun find-coding-systems-string (string)
  "The coding systems that can encode STRING, as in `find-coding-systems-region'."
  (find-coding-systems-region string nil))

(defun encode-coding-char (char coding-system &optional _charset)
  "The bytes of CHAR in CODING-SYSTEM, or nil if it cannot be encoded."
  (let ((string (string char)))
    (unless (unencodable-char-position 0 1 coding-system nil string)
      (substring (encode-coding-string string coding-system)
                 (length (encode-coding-string "" coding-system))))))

(defmacro with-coding-priority (coding-systems &rest body)
  "Run BODY with detection trying the list CODING-SYSTEMS first."
  (declare (indent 1) (debug t))
  (let ((old (make-symbol "old")))
    `(let ((,old (coding-system-priority-list)))
       (unwind-protect
           (progn (apply #'set-coding-system-priority ,coding-systems) ,@body)
         (apply #'set-coding-system-priority ,old)))))

(defun terminal-coding-system (&optional _terminal)
  "The coding system of what is sent to the terminal, which is always UTF-8."
  'utf-8-unix)

(defun keyboard-coding-system (&optional _terminal)
  "The coding system of what is typed on the terminal, which is always UTF-8."
  'utf-8-unix)

;;;; Charsets

(defun get-charset-property (charset propname)
  "The property PROPNAME of CHARSET."
  (plist-get (charset-plist charset) propname))

(defun put-charset-property (charset propname value)
  "Give the property PROPNAME of CHARSET the value VALUE."
  (set-charset-plist charset (plist-put (charset-plist charset) propname value)))

(defun charset-dimension (charset)
  "How many bytes a code of CHARSET has."
  (get-charset-property charset :dimension))

(defun charset-after (&optional pos)
  "The charset of the character at POS, or nil."
  (let ((char (char-after pos)))
    (and char (char-charset char))))

(provide 'mule)
;;; mule.el ends here
