;;; editorconfig.el --- Settings from .editorconfig files  -*- lexical-binding: t -*-

;;; Code:

(defgroup editorconfig nil "Settings from .editorconfig files." :group 'tools)

(defcustom editorconfig-indentation-alist
  '((typescript-mode typescript-indent-level) (js-mode js-indent-level)
    (c-mode c-basic-offset) (c++-mode c-basic-offset) (java-mode c-basic-offset)
    (css-mode css-indent-offset) (python-mode python-indent-offset) (sh-mode sh-basic-offset)
    (sgml-mode sgml-basic-offset) (nxml-mode nxml-child-indent) (yaml-mode yaml-indent-offset))
  "Alist from major modes to the variables that `indent_size' sets."
  :type '(alist :key-type symbol :value-type (repeat symbol)))

(defun editorconfig--glob-regexp (glob)
  "Return a regexp for the relative file names that the section name GLOB matches."
  (let ((depth 0))
    (concat (if (string-search "/" glob) "\\`" "\\(?:\\`\\|/\\)")
            (replace-regexp-in-string
             "\\*\\*/?\\|\\[[^]/]+\\]\\|\\\\?."
             (lambda (piece)
               (pcase piece
                 ("**/" "\\(?:.*/\\)?") ("**" ".*") ("*" "[^/]*") ("?" "[^/]")
                 ((and "{" (guard (string-search "}" glob))) (cl-incf depth) "\\(?:")
                 ((and "," (guard (> depth 0))) "\\|")
                 ((and "}" (guard (> depth 0))) (cl-decf depth) "\\)")
                 ((guard (length> piece 2)) (string-replace "[!" "[^" piece))
                 (_ (regexp-quote (substring piece -1)))))
             (string-remove-prefix "/" glob) t t)
            (apply #'concat (make-list depth "\\)"))
            "\\'")))

(defun editorconfig--read (config file)
  "Return the alist of properties that the file CONFIG gives FILE, the winning ones first."
  (let ((relative (file-relative-name file (file-name-directory config)))
        (case-fold-search nil) (applies t) (properties nil))
    (with-temp-buffer
      (insert-file-contents config)
      (dolist (line (split-string (buffer-string) "\n" t "[ \t\r]+") properties)
        (cond ((string-match "\\`\\[\\(.*\\)\\]\\'" line)
               (setq applies (string-match-p (editorconfig--glob-regexp (match-string 1 line))
                                             relative)))
              ((and applies (string-match "\\`\\([[:alnum:]_]+\\)[ \t]*=[ \t]*\\(.*\\)" line))
               (push (cons (intern (downcase (match-string 1 line)))
                           (downcase (match-string 2 line)))
                     properties)))))))

(defun editorconfig-properties (file)
  "Return the alist of properties for FILE, from the .editorconfig files above it."
  (let (properties)
    (locate-dominating-file
     (file-name-directory file)
     (lambda (directory)
       (let ((config (expand-file-name ".editorconfig" directory)))
         (when (file-readable-p config)
           (setq properties (append properties (editorconfig--read config file)))
           (equal (alist-get 'root properties) "true")))))
    properties))

(defun editorconfig-apply ()
  "Apply the .editorconfig settings of the current buffer's file."
  (interactive)
  (when buffer-file-name
    (let-alist (editorconfig-properties buffer-file-name)
      (cl-flet ((number (text) (and text (string-match-p "\\`[1-9][0-9]*\\'" text)
                                    (string-to-number text))))
        (when (member .indent_style '("tab" "space"))
          (setq indent-tabs-mode (equal .indent_style "tab")))
        (setq tab-width (or (number .tab_width) (number .indent_size) tab-width)
              fill-column (or (number .max_line_length) fill-column))
        (when-let* ((size (if (equal .indent_size "tab") tab-width (number .indent_size)))
                    (mode (derived-mode-p (mapcar #'car editorconfig-indentation-alist))))
          (dolist (variable (alist-get mode editorconfig-indentation-alist))
            (set (make-local-variable variable) size))))
      (when (member .insert_final_newline '("true" "false"))
        (setq-local require-final-newline (equal .insert_final_newline "true")))
      (when (equal .trim_trailing_whitespace "true")
        (add-hook 'before-save-hook #'delete-trailing-whitespace nil t))
      ;; An existing file keeps the line ends that it has.
      (when-let* (((not (file-exists-p buffer-file-name)))
                  (ends (cdr (assoc .end_of_line '(("lf" . unix) ("crlf" . dos) ("cr" . mac))))))
        (setq buffer-file-coding-system
              (coding-system-change-eol-conversion buffer-file-coding-system ends))))))

;;;###autoload
(define-minor-mode editorconfig-mode
  "Apply the settings of .editorconfig files to the files that you visit."
  :global t
  (funcall (if editorconfig-mode #'add-hook #'remove-hook)
           'change-major-mode-after-body-hook #'editorconfig-apply))

(provide 'editorconfig)
;;; editorconfig.el ends here
