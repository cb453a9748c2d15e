;;; quoted-insert.el --- Inserting any character, and overwriting  -*- lexical-binding: t -*-

;;; Commentary:

;; `quoted-insert', and the modes in which typing replaces text.

;;; Code:

;;;###autoload
(defcustom read-quoted-char-radix 8
  "The radix of character codes typed after \\[quoted-insert]."
  :type '(choice (const 8) (const 10) (const 16))
  :group 'editing-basics)

(defun quoted-insert--as-char (event)
  "Return the character that the terminal sent for EVENT, or else EVENT."
  (let ((translation (and (symbolp event) (lookup-key local-function-key-map (vector event)))))
    (cond ((arrayp translation) (aref translation 0))
          ((integerp event) (char-resolve-modifiers event))
          (t event))))

(defun quoted-insert--digit (char)
  "Return the value of CHAR as a digit in `read-quoted-char-radix', or nil."
  (let ((value (and (characterp char)
                    (string-search (string (downcase char))
                                   "0123456789abcdefghijklmnopqrstuvwxyz"))))
    (and value (< value read-quoted-char-radix) value)))

;;;###autoload
(defun read-quoted-char (&optional prompt)
  "Read one character, even the quit character, showing PROMPT.
Digits in `read-quoted-char-radix' give a character code instead.  RET ends the
code; any other key ends it and then has its usual effect."
  (let ((code nil)
        (result nil))
    (while (not result)
      (let* ((event (let ((inhibit-quit (not code))
                          (help-char nil))
                      (prog1 (read-event (and prompt (format "%s-" prompt)) t)
                        (when inhibit-quit
                          (setq quit-flag nil)))))
             (char (quoted-insert--as-char event))
             (digit (quoted-insert--digit char)))
        (cond (digit
               (setq code (+ digit (* (or code 0) read-quoted-char-radix))
                     prompt (and prompt (format "%s %c" prompt char))))
              (code
               (unless (eq char ?\r)
                 (push event unread-command-events))
               (setq result code))
              ((and (integerp char) (/= 0 (logand char ?\M-\0)))
               (setq result (logior 128 (logand char 127))))
              (t (setq result char)))))
    result))

;;;###autoload
(defun quoted-insert (arg)
  "Insert the next character you type ARG times, whatever its key does.
You can also type its code; see `read-quoted-char'."
  (interactive "*p")
  (let ((char (if (eq overwrite-mode 'overwrite-mode-textual) (read-char) (read-quoted-char))))
    (unless (characterp char)
      (user-error "%s is not a valid character" (key-description (vector char))))
    (when (and (> arg 0) (eq overwrite-mode 'overwrite-mode-binary))
      (delete-char arg))
    (insert-char char arg t)))

;;;###autoload
(defvar overwrite-mode-textual " Ovwrt"
  "What the mode line shows for `overwrite-mode'.")

;;;###autoload
(defvar overwrite-mode-binary " Bin Ovwrt"
  "What the mode line shows for `binary-overwrite-mode'.")

;;;###autoload
(define-minor-mode overwrite-mode
  "Make typed characters replace the text after point.
Newlines are not replaced, and a tab only once it is filled."
  :variable (overwrite-mode . (lambda (on)
                                (setq overwrite-mode (and on 'overwrite-mode-textual)))))

;;;###autoload
(define-minor-mode binary-overwrite-mode
  "Make each typed character replace exactly one, even a newline or a tab."
  :variable (overwrite-mode . (lambda (on) (setq overwrite-mode (and on 'overwrite-mode-binary)))))

;;;###autoload (define-key global-map "\C-q" 'quoted-insert)
;;;###autoload (define-key global-map [insert] 'overwrite-mode)
;;;###autoload (define-key global-map [insertchar] 'overwrite-mode)

(provide 'quoted-insert)
;;; quoted-insert.el ends here
