;;; man.el --- Reading manual pages  -*- lexical-binding: t -*-

;;; Commentary:

;; Runs man, and turns its overstriking into faces.

;;; Code:

(require 'ansi-color)

(defgroup man nil "Reading manual pages." :group 'help)

(defface Man-overstrike '((t :inherit bold)) "The face of bold text in a manual page.")
(defface Man-underline '((t :inherit underline)) "The face of underlined text in a manual page.")

(defcustom manual-program "man" "The program that formats manual pages." :type 'string)
(defcustom Man-width nil "The width of pages, or nil for the window's."
  :type '(choice (const nil) natnum))

(defcustom Man-notify-method 'friendly
  "How a page is shown: `aggressive' selects it, `pushy' uses this window, others only show it."
  :type 'symbol)

(defconst Man-heading-regexp "^[[:upper:]][[:upper:]0-9 /-]+$" "A regexp for a section's heading.")
(defvar Man-topic-history nil "The history of manual pages.")
(defvar-local Man-arguments nil "What this page was asked for as.")

(defvar-keymap Man-mode-map
  :doc "The keymap of manual pages."
  "n" #'Man-next-section "p" #'Man-previous-section "g" #'Man-goto-section
  "s" #'Man-goto-see-also-section "RET" #'man-follow "m" #'man "r" #'man "k" #'Man-kill
  "u" #'Man-update-manpage "." #'beginning-of-buffer)

(define-derived-mode Man-mode special-mode "Man"
  "Major mode for a manual page."
  (setq-local imenu-generic-expression `((nil ,Man-heading-regexp 0))))

(defun Man-default-man-entry ()
  "Return the name of the page at point, with its section if one follows."
  (save-excursion
    (skip-chars-backward "-[:alnum:]_.+(")
    (and (looking-at "(?\\([[:alnum:]_][-[:alnum:]_.+]*\\(?:([0-9][a-z]*)\\)?\\)")
         (match-string-no-properties 1))))

(defun Man--arguments (topic)
  "Return the arguments that make man show TOPIC: a name, NAME(SECTION), or -k and words."
  (pcase (split-string (replace-regexp-in-string "\\`\\(.+\\)(\\(.+\\))\\'" "\\2 \\1" topic))
    ('nil (user-error "No man args given"))
    (`(,(and option (or "-k" "-a" "-l")) . ,words) `(,option "--" ,@words))
    (words (cons "--" words))))

(defun Man-fontify-manpage ()
  "Turn the overstriking and colour sequences of this buffer into faces."
  (goto-char (point-min))
  (while (re-search-forward "\\(?:\\(.\\)\b\\)+" nil t)
    (let ((face (if (equal (match-string 1) "_") 'Man-underline 'Man-overstrike)))
      (replace-match "")
      (put-text-property (point) (min (point-max) (1+ (point))) 'font-lock-face face)))
  (let ((ansi-color-apply-face-function #'ansi-color-apply-text-property-face))
    (ansi-color-apply-on-region (point-min) (point-max))))

(defun Man-update-manpage ()
  "Format this page again."
  (interactive)
  (unless Man-arguments (user-error "Not in a manual page"))
  (let ((inhibit-read-only t)
        (position (point)))
    (erase-buffer)
    (with-environment-variables (("MAN_KEEP_FORMATTING" "1") ("MANPAGER" "cat")
                                 ("GROFF_NO_SGR" "1")
                                 ("MANWIDTH" (format "%d" (or Man-width (min 80 (window-width))))))
      (apply #'process-file manual-program nil '(t nil) nil (Man--arguments Man-arguments)))
    (Man-fontify-manpage)
    (set-buffer-modified-p nil)
    (goto-char position)))

;;;###autoload
(defun man (man-args)
  "Show the manual page MAN-ARGS, such as \"ls\" or \"printf(3)\", and return its buffer."
  (interactive (let ((default (Man-default-man-entry)))
                 (list (read-string (format-prompt "Manual entry" default) nil 'Man-topic-history
                                    default))))
  (let ((name (format "*Man %s*" (string-join (remove "--" (Man--arguments man-args)) " "))))
    (with-current-buffer (get-buffer-create name)
      (Man-mode)
      (setq Man-arguments man-args)
      (Man-update-manpage)
      (when (= (buffer-size) 0)
        (kill-buffer)
        (user-error "Can't find the %s manpage" man-args)))
    (cond ((or (eq Man-notify-method 'pushy) (derived-mode-p 'Man-mode)) (switch-to-buffer name))
          ((eq Man-notify-method 'aggressive) (pop-to-buffer name))
          (t (display-buffer name)))
    (get-buffer name)))

;;;###autoload
(defalias 'manual-entry #'man)

;;;###autoload
(defun man-follow (man-args)
  "Show the manual page MAN-ARGS, by default the one named at point."
  (interactive (list (Man-default-man-entry)))
  (man (or man-args (user-error "No item under point"))))

(defun Man-next-section (n)
  "Move to the Nth next section."
  (interactive "p")
  (let (case-fold-search)
    (when (> n 0) (end-of-line))
    (when (re-search-forward Man-heading-regexp nil 'move n) (forward-line 0))))

(defun Man-previous-section (n)
  "Move to the Nth previous section."
  (interactive "p")
  (Man-next-section (- n)))

(defun Man-goto-section (section)
  "Move to SECTION."
  (interactive (let ((completion-ignore-case t) case-fold-search)
                 (list (completing-read "Go to section: "
                                        (seq-filter (apply-partially #'string-match-p
                                                                     Man-heading-regexp)
                                                    (string-lines (buffer-string)))))))
  (goto-char (save-excursion
               (goto-char (point-min))
               (unless (re-search-forward (concat "^" (regexp-quote section)) nil t)
                 (user-error "Section %s not found" section))
               (pos-bol))))

(defun Man-goto-see-also-section ()
  "Move to the section that names related pages."
  (interactive)
  (Man-goto-section "SEE ALSO"))

(defun Man-kill ()
  "Kill this page."
  (interactive)
  (quit-window t))

(provide 'man)
;;; man.el ends here
