;;; hexl.el --- Edit a file's bytes in hexadecimal  -*- lexical-binding: t -*-

;;; Commentary:

;; The buffer holds a dump: on each line an address, sixteen bytes in hexadecimal, and
;; the same as text.  Commands overwrite bytes, and saving writes the bytes, not the dump.

;;; Code:

(require 'hex-util)

(defgroup hexl nil "Editing bytes in hexadecimal." :group 'data)

(defface hexl-address-region '((t :inherit header-line)) "The face of addresses.")
(defface hexl-ascii-region '((t :inherit header-line)) "The face of the bytes as text.")

(defconst hexl--line-length 68 "The characters in a full line, with its newline.")
(defconst hexl--hex-column 10 "The column of a line's first byte in hexadecimal.")
(defconst hexl--text-column 51 "The column of a line's first byte as text.")

(defvar-local hexl-max-address -1 "The address of the last byte.")
(defvar-local hexl--original nil "(MODE CODING MULTIBYTE) from before the dump.")
(put 'hexl--original 'permanent-local t)

(defun hexl--printable (byte)
  "Return the character that shows BYTE as text."
  (if (<= ?\s byte ?~) byte ?.))

(defun hexl--insert-dump (bytes)
  "Insert the dump of the string BYTES."
  (dotimes (row (ceiling (length bytes) 16))
    (let* ((line (substring bytes (* row 16) (min (length bytes) (* (1+ row) 16))))
           (digits (encode-hex-string line)))
      (insert (format "%08x: %-41s%s\n" (* row 16) (string-join (seq-split digits 4) " ")
                      (concat (mapcar #'hexl--printable line)))))))

(defun hexl--bytes ()
  "Return the bytes that this buffer's dump shows."
  (let (rows)
    (save-excursion
      (without-restriction
        (goto-char (point-min))
        (while (not (eobp))
          (unless (looking-at "[[:xdigit:]]\\{8\\}: \\([[:xdigit:] ]\\{40\\}\\) ")
            (error "Line %d is not part of a dump" (line-number-at-pos)))
          (push (decode-hex-string (string-replace " " "" (match-string 1))) rows)
          (forward-line))))
    (mapconcat #'identity (nreverse rows))))

(defun hexl-current-address (&optional _validate)
  "Return the address of the byte at point."
  (let* ((column (mod (1- (point)) hexl--line-length))
         (digit (max 0 (- column hexl--hex-column)))
         (offset (if (>= column hexl--text-column)
                     (- column hexl--text-column)
                   (/ (- digit (/ digit 5)) 2))))
    (max 0 (min hexl-max-address (+ (* 16 (/ (1- (point)) hexl--line-length)) (min offset 15))))))

(defun hexl-address-to-marker (address)
  "Return the position of the digits of the byte at ADDRESS."
  (let ((offset (mod address 16)))
    (+ 1 (* hexl--line-length (/ address 16)) hexl--hex-column (* 2 offset) (/ offset 2))))

(defun hexl-goto-address (address)
  "Move to the byte at ADDRESS."
  (interactive "nAddress: " hexl-mode)
  (unless (<= 0 address hexl-max-address) (user-error "Out of hexl region"))
  (goto-char (hexl-address-to-marker address)))

(defun hexl-goto-hex-address (hex-address)
  "Move to the byte at HEX-ADDRESS, a string of hexadecimal digits."
  (interactive "sHex Address: " hexl-mode)
  (hexl-goto-address (string-to-number hex-address 16)))

(defun hexl-forward-char (arg)
  "Move forward ARG bytes."
  (interactive "p" hexl-mode)
  (hexl-goto-address (+ (hexl-current-address) arg)))

(defun hexl-backward-char (arg)
  "Move back ARG bytes."
  (interactive "p" hexl-mode)
  (hexl-forward-char (- arg)))

(defun hexl-next-line (arg)
  "Move down ARG lines."
  (interactive "p" hexl-mode)
  (hexl-goto-address (max 0 (min hexl-max-address (+ (hexl-current-address) (* 16 arg))))))

(defun hexl-previous-line (arg)
  "Move up ARG lines."
  (interactive "p" hexl-mode)
  (hexl-next-line (- arg)))

(defun hexl-beginning-of-line ()
  "Move to the first byte of this line."
  (interactive nil hexl-mode)
  (hexl-goto-address (logand (hexl-current-address) -16)))

(defun hexl-end-of-line ()
  "Move to the last byte of this line."
  (interactive nil hexl-mode)
  (hexl-goto-address (min hexl-max-address (logior (hexl-current-address) 15))))

(defun hexl-insert-char (ch num)
  "Overwrite NUM bytes with the byte CH, and move past them."
  (unless (<= 0 ch 255) (user-error "Invalid character 0x%x -- must be in the range [0..255]" ch))
  (dotimes (_ num)
    (let ((address (hexl-current-address)))
      (hexl-goto-address address)
      (delete-char 2)
      (insert (format "%02x" ch))
      (goto-char (+ (pos-bol) hexl--text-column (mod address 16)))
      (delete-char 1)
      (insert (hexl--printable ch))
      (hexl-goto-address (min hexl-max-address (1+ address))))))

(defun hexl-self-insert-command (arg)
  "Overwrite bytes with ARG copies of the character typed, in UTF-8."
  (interactive "*p" hexl-mode)
  (seq-doseq (byte (encode-coding-string (make-string arg last-command-event) 'utf-8))
    (hexl-insert-char byte 1)))

(defun hexl--read-byte (name base count)
  "Read a number in BASE, which is called NAME, and overwrite COUNT bytes with it."
  (let ((digits (read-string (format "%s number: " name))))
    (unless (string-match-p (format "\\`[%s]+\\'" (substring "0123456789abcdef" 0 base))
                            (downcase digits))
      (user-error "Not a number in base %d: %s" base digits))
    (hexl-insert-char (string-to-number digits base) count)))

(defun hexl-insert-hex-char (arg)
  "Overwrite ARG bytes with one that is read in hexadecimal."
  (interactive "*p" hexl-mode)
  (hexl--read-byte "Hex" 16 arg))

(defun hexl-insert-decimal-char (arg)
  "Overwrite ARG bytes with one that is read in decimal."
  (interactive "*p" hexl-mode)
  (hexl--read-byte "Decimal" 10 arg))

(defun hexl-insert-octal-char (arg)
  "Overwrite ARG bytes with one that is read in octal."
  (interactive "*p" hexl-mode)
  (hexl--read-byte "Octal" 8 arg))

(defvar-keymap hexl-mode-map
  :doc "The keymap of `hexl-mode'."
  "<remap> <self-insert-command>" #'hexl-self-insert-command
  "<remap> <forward-char>" #'hexl-forward-char "<remap> <right-char>" #'hexl-forward-char
  "<remap> <backward-char>" #'hexl-backward-char "<remap> <left-char>" #'hexl-backward-char
  "<remap> <next-line>" #'hexl-next-line "<remap> <previous-line>" #'hexl-previous-line
  "<remap> <move-beginning-of-line>" #'hexl-beginning-of-line
  "<remap> <move-end-of-line>" #'hexl-end-of-line
  "M-j" #'hexl-goto-address "M-g" #'hexl-goto-hex-address
  "C-M-x" #'hexl-insert-hex-char "C-M-d" #'hexl-insert-decimal-char
  "C-M-o" #'hexl-insert-octal-char "C-c C-c" #'hexl-mode-exit)

(dolist (key '("DEL" "C-d" "<deletechar>" "M-d" "M-DEL" "RET" "C-j" "C-k" "C-o" "C-t" "C-w" "C-y"
               "TAB"))
  (keymap-set hexl-mode-map key #'undefined))

(defmacro hexl--converting (&rest body)
  "Run BODY, which rewrites the buffer in another form, as if that were no change."
  (declare (indent 0))
  `(progn (widen)
          (with-silent-modifications ,@body)
          (unless (eq buffer-undo-list t) (setq buffer-undo-list nil))))

(defun hexl--write-bytes (_start _end)
  "Make a buffer of the dump's bytes current, so that they are written in its place."
  (let ((bytes (hexl--bytes)))
    (set-buffer (generate-new-buffer " *hexl bytes*" t))
    (set-buffer-multibyte nil)
    (insert bytes)
    (setq buffer-file-coding-system 'no-conversion)
    (setq-local write-region-post-annotation-function #'kill-buffer)
    nil))

(defun hexl--restore-text ()
  "Turn the dump back into the text that it shows."
  (when hexl--original
    (pcase-let ((`(,_ ,coding ,multibyte) hexl--original)
                (address (hexl-current-address))
                (bytes (hexl--bytes)))
      (hexl--converting
        (erase-buffer)
        (insert (if multibyte (decode-coding-string bytes coding) bytes)))
      (goto-char (1+ (length (decode-coding-string (substring bytes 0 address) coding))))
      (setq hexl--original nil buffer-file-coding-system coding))))

;;;###autoload
(defun hexl-mode (&optional _arg)
  "Show this buffer as bytes in hexadecimal, which typing overwrites.

\\{hexl-mode-map}"
  (interactive)
  (unless (derived-mode-p 'hexl-mode)
    (widen)
    (let* ((coding (if enable-multibyte-characters (or buffer-file-coding-system 'utf-8-unix)
                     'no-conversion))
           (bytes (encode-coding-string (buffer-string) coding))
           (address (length (encode-coding-string (buffer-substring (point-min) (point)) coding)))
           (original (list major-mode coding enable-multibyte-characters)))
      (unless (or (not enable-multibyte-characters)
                  (equal (string-to-multibyte (decode-coding-string bytes coding))
                         (buffer-string)))
        (user-error "This text cannot be encoded in %s" coding))
      (kill-all-local-variables)
      (hexl--converting (erase-buffer) (hexl--insert-dump bytes))
      (setq hexl--original original hexl-max-address (1- (length bytes)))
      (goto-char (hexl-address-to-marker (max 0 (min address hexl-max-address)))))
    (setq major-mode 'hexl-mode mode-name "Hexl" truncate-lines t
          buffer-file-coding-system 'no-conversion)
    (setq-local require-final-newline nil
                revert-buffer-function #'hexl--revert
                font-lock-defaults '((("^\\([[:xdigit:]]+:\\).\\{42\\}\\(.*\\)"
                                       (1 'hexl-address-region) (2 'hexl-ascii-region)))
                                     t))
    (use-local-map hexl-mode-map)
    (add-hook 'write-region-annotate-functions #'hexl--write-bytes nil t)
    (add-hook 'change-major-mode-hook #'hexl--restore-text nil t)
    (run-mode-hooks 'hexl-mode-hook)))

(put 'hexl-mode 'mode-class 'special)

(defun hexl-mode-exit (&optional _arg)
  "Show this buffer as text again, in the mode that it had."
  (interactive nil hexl-mode)
  (funcall (or (car hexl--original) (user-error "Not in Hexl mode"))))

(defun hexl--revert (ignore-auto noconfirm)
  "Read the file again and show its dump.  See `revert-buffer' for IGNORE-AUTO and NOCONFIRM."
  (hexl-mode-exit)
  (unwind-protect (revert-buffer ignore-auto noconfirm) (hexl-mode)))

;;;###autoload
(defun hexl-find-file (filename)
  "Edit the bytes of FILENAME in hexadecimal."
  (interactive "fFilename: ")
  (find-file-literally filename)
  (hexl-mode))

(provide 'hexl)
;;; hexl.el ends here
