;;; elec-pair.el --- Typing brackets and quotes in pairs  -*- lexical-binding: t -*-

;;; Commentary:

;; Typing an opener adds its closer, and typing a closer steps over one that is
;; there, unless doing otherwise would bring the buffer closer to balance.

;;; Code:

(defcustom electric-pair-pairs '((?\" . ?\") (?‘ . ?’) (?“ . ?”))
  "Pairs (OPEN . CLOSE) that count whatever the syntax table says."
  :type '(alist :key-type character :value-type character)
  :group 'electricity)

(defcustom electric-pair-text-pairs '((?\" . ?\") (?‘ . ?’) (?“ . ?”))
  "Like `electric-pair-pairs', inside comments and strings."
  :type '(alist :key-type character :value-type character)
  :group 'electricity)

(defcustom electric-pair-skip-self #'electric-pair-default-skip-self
  "Whether a typed closer steps over the same one after point, or a function that says."
  :type '(choice boolean function)
  :group 'electricity)

(defcustom electric-pair-inhibit-predicate #'electric-pair-default-inhibit
  "Function that gets the opener just typed, and returns non-nil to add no closer."
  :type 'function
  :group 'electricity)

(defcustom electric-pair-preserve-balance t
  "Non-nil if pairing and skipping happen only where they keep the buffer balanced."
  :type 'boolean
  :group 'electricity)

(defcustom electric-pair-delete-adjacent-pairs t
  "Whether deleting the opener of an empty pair deletes the closer, or a function that says."
  :type '(choice boolean function)
  :group 'electricity)

(defcustom electric-pair-open-newline-between-pairs t
  "Whether a newline typed in an empty pair opens a second, or a function that says."
  :type '(choice boolean function)
  :group 'electricity)

(defcustom electric-pair-skip-whitespace t
  "Whether blank space is crossed to step over a closer; `chomp' deletes it."
  :type '(choice boolean (const chomp) function)
  :group 'electricity)

(defcustom electric-pair-skip-whitespace-chars '(?\t ?\s ?\n)
  "The characters that `electric-pair-skip-whitespace' counts as blank."
  :type '(repeat character)
  :group 'electricity)

(defvar electric-pair-text-syntax-table prog-mode-syntax-table
  "The syntax table that finds pairs inside comments and strings.")

(defvar electric-pair-mode)

(defun electric-pair--setting (option &rest args)
  "Return OPTION, or if it is a function its value for ARGS."
  (if (functionp option) (apply option args) option))

(defun electric-pair-syntax-info (char)
  "Return (SYNTAX PARTNER UNCONDITIONAL IN-TEXT) for CHAR typed before point, or nil.
SYNTAX is the syntax class it pairs as; UNCONDITIONAL says that an option lists it."
  (let* ((in-text (nth 8 (save-excursion (syntax-ppss (max (point-min) (1- (point)))))))
         (pairs (if in-text electric-pair-text-pairs electric-pair-pairs)))
    (with-syntax-table (if in-text electric-pair-text-syntax-table (syntax-table))
      (let ((syntax (char-syntax char))
            (opens (assq char pairs))
            (closes (rassq char pairs)))
        (cond ((memq syntax '(?\( ?\))) (list syntax (matching-paren char) nil in-text))
              ((memq syntax '(?\" ?$)) (list syntax char nil in-text))
              (opens (list (if (eq opens closes) ?\" ?\() (cdr opens) t in-text))
              (closes (list ?\) (car closes) t in-text)))))))

(defun electric-pair--in-scope (function)
  "Call FUNCTION, confined to the comment or string that point is in, if any."
  (let* ((state (syntax-ppss))
         (start (nth 8 state)))
    (if (not start)
        (funcall function)
      (with-restriction (min (point) (1+ start))
          (save-excursion (parse-partial-sexp (point) (point-max) nil nil state 'syntax-table)
                          (point))
        (with-syntax-table (let ((table (make-syntax-table electric-pair-text-syntax-table)))
                             (modify-syntax-entry ?\" "." table)
                             table)
          (let ((parse-sexp-lookup-properties nil))
            (funcall function)))))))

(defun electric-pair--count-enclosing (bracket from direction)
  "Return how many unmatched BRACKETs there are in DIRECTION from the position FROM."
  (let ((count 0))
    (save-excursion
      (goto-char from)
      (while (condition-case nil (goto-char (scan-lists (point) direction 1)) (scan-error nil))
        (when (eq bracket (if (> direction 0) (char-before) (char-after)))
          (setq count (1+ count)))))
    count))

(defun electric-pair--surplus (opener closer)
  "Return how many more OPENERs than CLOSERs enclose the character just typed."
  (electric-pair--in-scope
   (lambda ()
     (- (electric-pair--count-enclosing opener (1- (point)) -1)
        (electric-pair--count-enclosing closer (point) 1)))))

(defun electric-pair--closed-last-string-p ()
  "Return non-nil if the quote just typed leaves no string in the buffer unfinished."
  (save-excursion
    (not (or (nth 4 (syntax-ppss)) (nth 3 (syntax-ppss (point-max)))))))

(defun electric-pair-inhibit-if-helps-balance (char)
  "Return non-nil if the opener CHAR just typed has a closer waiting for it."
  (pcase (electric-pair-syntax-info char)
    (`(?\( ,closer . ,_) (< (electric-pair--surplus char closer) 0))
    (`(?\" . ,_) (electric-pair--closed-last-string-p))))

(defun electric-pair-skip-if-helps-balance (char)
  "Return non-nil if no opener is waiting for the closer CHAR just typed."
  (pcase (electric-pair-syntax-info char)
    (`(?\) ,opener . ,_) (<= (electric-pair--surplus opener char) 0))
    (`(?\" ,_ ,_ ,in-text) (and in-text (not (electric-pair--closed-last-string-p))))
    (`(?$ . ,_) t)))

(defun electric-pair-conservative-inhibit (char)
  "Return non-nil if the opener CHAR just typed is next to a word or its like."
  (or (eq char (char-after))
      (and (eq char (char-before)) (eq char (char-before (1- (point)))))
      (eq (char-syntax (following-char)) ?w)))

(defun electric-pair-default-inhibit (char)
  "Return non-nil if the opener CHAR just typed should get no closer."
  (if electric-pair-preserve-balance
      (electric-pair-inhibit-if-helps-balance char)
    (electric-pair-conservative-inhibit char)))

(defun electric-pair-default-skip-self (char)
  "Return non-nil if the closer CHAR just typed should step over the next."
  (or (not electric-pair-preserve-balance) (electric-pair-skip-if-helps-balance char)))

(defun electric-pair--insert (char)
  "Insert CHAR as if it were typed, without pairing it."
  (let ((last-command-event char)
        (electric-pair-mode nil)
        (blink-matching-paren nil))
    (self-insert-command 1)))

(defun electric-pair--wrap-region (char syntax partner)
  "Put the CHAR just typed, of class SYNTAX, and its PARTNER around the region."
  (delete-char -1)
  (let ((start (region-beginning))
        (end (copy-marker (region-end) t))
        (closing (or (eq syntax ?\)) (and (eq syntax ?\") (> (point) (mark))))))
    (goto-char end)
    (insert (if (eq syntax ?\)) char partner))
    (goto-char start)
    (insert (if (eq syntax ?\)) partner char))
    (when closing
      (goto-char end))
    (set-marker end nil)))

(defun electric-pair--step-over (char unconditional)
  "Step over a CHAR like the one just typed, if that is right; return non-nil if so.
UNCONDITIONAL means not to consult `electric-pair-skip-self'."
  (let* ((blanks (and (not (eq (char-syntax char) ?\"))
                      (electric-pair--setting electric-pair-skip-whitespace)))
         (distance (if blanks
                       (save-excursion
                         (skip-chars-forward (concat electric-pair-skip-whitespace-chars)))
                     0)))
    (when (and (eq (char-after (+ (point) distance)) char)
               (or unconditional (electric-pair--setting electric-pair-skip-self char)))
      (delete-char -1)
      (if (eq blanks 'chomp) (delete-char distance) (forward-char distance))
      (forward-char)
      t)))

(defun electric-pair--escaped-p ()
  "Return non-nil if an escape character quotes the one before point."
  (save-excursion
    (backward-char)
    (= (% (skip-syntax-backward "\\") 2) -1)))

(defun electric-pair--open-line ()
  "Open a second line if the newline just typed is all that a pair encloses."
  (let ((opener (save-excursion (skip-chars-backward " \t") (char-before (1- (point))))))
    (when (and opener (char-after) (eq (matching-paren (char-after)) opener)
               (eq (char-syntax opener) ?\()
               (electric-pair--setting electric-pair-open-newline-between-pairs))
      (let ((electric-pair-mode nil))
        (save-excursion (newline 1 t))))))

(defun electric-pair-post-self-insert-function ()
  "Add or step over the partner of the character just typed."
  (let ((char last-command-event))
    (when (and electric-pair-mode (eq (char-before) char))
      (pcase (if (eq char ?\n)
                 (ignore (electric-pair--open-line))
               (electric-pair-syntax-info char))
        (`(,syntax ,(and partner (pred identity)) ,unconditional ,_)
         (cond ((electric-pair--escaped-p))
               ((use-region-p) (electric-pair--wrap-region char syntax partner))
               ((and (not (eq syntax ?\()) (electric-pair--step-over char unconditional)))
               ((and (not (eq syntax ?\))) (not overwrite-mode)
                     (or unconditional
                         (not (save-excursion (funcall electric-pair-inhibit-predicate char)))))
                (save-excursion (electric-pair--insert partner)))))))))

(defun electric-pair-will-use-region ()
  "Return non-nil if the character being typed will enclose the region."
  (and electric-pair-mode (use-region-p) (characterp last-command-event)
       (electric-pair-syntax-info last-command-event)))

(defun electric-pair-delete-pair (arg &optional killp)
  "Delete ARG characters on each side of point; with KILLP, kill those before."
  (interactive "*p\nP")
  (delete-char arg)
  (backward-delete-char-untabify arg killp))

(defun electric-pair--if-in-empty-pair (command)
  "Return COMMAND if point is in an empty pair that should be deleted together."
  (pcase (and (char-before) (char-after) (not (use-region-p))
              (electric-pair-syntax-info (char-before)))
    (`(,(or ?\( ?\" ?$) ,partner . ,_)
     (and (eq partner (char-after))
          (electric-pair--setting electric-pair-delete-adjacent-pairs)
          command))))

(defvar-keymap electric-pair-mode-map
  :doc "The keymap of `electric-pair-mode'."
  "DEL" '(menu-item "" electric-pair-delete-pair :filter electric-pair--if-in-empty-pair))

(defun electric-pair--install ()
  "Have typing call on this library."
  (add-hook 'post-self-insert-hook #'electric-pair-post-self-insert-function 50)
  (add-hook 'self-insert-uses-region-functions #'electric-pair-will-use-region))

;;;###autoload
(define-minor-mode electric-pair-mode
  "Type brackets and quotes in pairs; with an active region, around it."
  :global t
  :group 'electricity
  (electric-pair--install))

;;;###autoload
(define-minor-mode electric-pair-local-mode
  "Like `electric-pair-mode', for this buffer only."
  :variable (electric-pair-mode
             . (lambda (on) (electric--toggle-locally 'electric-pair-mode on)))
  (electric-pair--install))

(provide 'elec-pair)
;;; elec-pair.el ends here
