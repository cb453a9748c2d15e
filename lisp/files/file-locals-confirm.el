;;; file-locals-confirm.el --- Asking about unsafe local variables  -*- lexical-binding: t -*-

;;; Commentary:

;; The question that stands between a file and the settings that are not known to be safe.

;;; Code:

(defun file-locals-confirm--describe (source all-vars unsafe-vars risky-vars dir-name)
  "Insert the list of ALL-VARS from SOURCE, with UNSAFE-VARS and RISKY-VARS marked.
DIR-NAME is non-nil if they are a directory's."
  (insert (cond ((and unsafe-vars risky-vars)
                 (format "The local variables list in %s\n%s\n%s" source
                         "contains values that may not be safe (*),"
                         "and variables that are risky (**)."))
                (unsafe-vars (format "The local variables list in %s\n%s" source
                                     "contains values that may not be safe (*)."))
                (risky-vars (format "The local variables list in %s\n%s" source
                                    "contains variables that are risky (**)."))
                (t (format "A local variables list is specified in %s." source)))
          "\n\nDo you want to apply it?  You can type\n"
          "y  -- to apply the local variables list.\n"
          "n  -- to ignore the local variables list.\n")
  (when unsafe-vars
    (insert "!  -- to apply it, and from now on treat the values marked * as safe.\n"
            "i  -- to ignore it, and from now on ignore the values marked *.\n"))
  (when dir-name
    (insert "+  -- to apply it, and from now on trust this directory.\n"))
  (insert "\n")
  (let ((print-escape-newlines t) (print-length nil) (print-level nil))
    (dolist (setting all-vars)
      (insert (cond ((member setting unsafe-vars) "  * ")
                    ((member setting risky-vars) " ** ")
                    (t "    "))
              (format "%s : %S\n" (car setting) (cdr setting)))))
  (goto-char (point-min))
  (set-buffer-modified-p nil))

(defun file-locals-confirm--read (choices)
  "Read one of the characters CHOICES or a space, while the selected window can be scrolled."
  (let ((prompt (format "Please type %s or %c%s: "
                        (mapconcat #'string (butlast choices) ", ") (car (last choices))
                        (if (pos-visible-in-window-p (1- (point-max))) ""
                          ", or C-v/M-v to scroll")))
        (cursor-in-echo-area t)
        key)
    ;; In a small window, the settings matter more than the explanation above them.
    (unless (pos-visible-in-window-p (1- (point-max)))
      (search-forward "\n\n" nil t 2)
      (set-window-start nil (point)))
    (while (not (memq (setq key (read-key prompt)) (cons ?\s choices)))
      (pcase key
        (?\C-g (keyboard-quit))
        (?\C-v (ignore-error end-of-buffer (scroll-up)))
        ((or ?v ?\M-v) (ignore-error beginning-of-buffer (scroll-down)))))
    (message nil)
    key))

(defun file-locals-confirm--remember (option additions)
  "Add ADDITIONS to the list in OPTION, for this session and later ones."
  (customize-save-variable option (delete-dups (append additions (symbol-value option) nil))))

;;;###autoload
(defun hack-local-variables-confirm (all-vars unsafe-vars risky-vars dir-name)
  "Ask whether to apply the settings ALL-VARS, which include UNSAFE-VARS and RISKY-VARS.
DIR-NAME is the directory that they come from, or nil.  In batch mode the answer is no."
  (unless noninteractive
    (let* ((source (or dir-name
                       (and buffer-file-name (file-name-nondirectory buffer-file-name))
                       (concat "buffer " (buffer-name))))
           (choices (append '(?y ?n) (and unsafe-vars '(?! ?i)) (and dir-name '(?+))))
           (buffer (get-buffer-create "*Local Variables*"))
           (answer (unwind-protect
                       (save-window-excursion
                         (with-current-buffer buffer
                           (erase-buffer)
                           (file-locals-confirm--describe source all-vars unsafe-vars
                                                          risky-vars dir-name))
                         (pop-to-buffer buffer '(display-buffer-at-bottom
                                                 (window-height . fit-window-to-buffer)))
                         (file-locals-confirm--read choices))
                     (kill-buffer buffer))))
      (pcase answer
        (?! (file-locals-confirm--remember 'safe-local-variable-values unsafe-vars))
        (?i (file-locals-confirm--remember 'ignored-local-variable-values unsafe-vars))
        (?+ (file-locals-confirm--remember 'safe-local-variable-directories (list dir-name))))
      (and (memq answer '(?y ?\s ?! ?+)) t))))

(provide 'file-locals-confirm)
;;; file-locals-confirm.el ends here
