;;; prettify-symbols.el --- Showing symbols as single characters  -*- lexical-binding: t -*-

;;; Commentary:

;; Font lock composes each symbol of `prettify-symbols-alist' into its character.

;;; Code:

(defvar font-lock-extra-managed-props)

;;;###autoload
(defvar-local prettify-symbols-alist nil
  "An alist of (SYMBOL . CHARACTER): the text SYMBOL is shown as CHARACTER.
CHARACTER may be anything that `compose-region' takes as its components.")

;;;###autoload
(defvar-local prettify-symbols-compose-predicate #'prettify-symbols-default-compose-p
  "The function that says whether to prettify a match, given its start, end and text.")

(defcustom prettify-symbols-unprettify-at-point nil
  "Non-nil to show the real text of the symbol at point; `right-edge' also just after it."
  :type '(choice (const nil) (const t) (const right-edge))
  :group 'prog-mode)

(defvar-local prettify-symbols--keywords nil
  "The font lock keywords that the mode has added to this buffer.")

(defvar-local prettify-symbols--revealed nil
  "The list (START END) of the symbol that is shown as it is because of point, or nil.")

;;;###autoload
(defun prettify-symbols-default-compose-p (start end _match)
  "Non-nil if the text from START to END is a whole symbol, outside strings and comments."
  (let ((continues (lambda (inner outer)
                     (and outer
                          (memq (char-syntax outer)
                                (if (memq (char-syntax inner) '(?w ?_)) '(?w ?_) '(?. ?\\)))))))
    (not (or (funcall continues (char-after start) (char-before start))
             (funcall continues (char-before end) (char-after end))
             (nth 8 (save-excursion (syntax-ppss end)))))))

(defun prettify-symbols--compose-symbol (alist)
  "Compose the symbol just matched as ALIST says, if that is fitting.  Return no face."
  (let ((start (match-beginning 0))
        (end (match-end 0))
        (text (match-string-no-properties 0)))
    (if (and (not (equal prettify-symbols--revealed (list start end)))
             (funcall prettify-symbols-compose-predicate start end text))
        (progn (compose-region start end (cdr (assoc text alist)))
               (add-text-properties start end
                                    (list 'prettify-symbols-start start
                                          'prettify-symbols-end end)))
      (remove-list-of-text-properties
       start end '(composition prettify-symbols-start prettify-symbols-end))))
  nil)

(defun prettify-symbols--bounds-at-point ()
  "The list (START END) of the prettified symbol that point is at, or nil."
  (seq-some (lambda (position)
              (and (>= position (point-min))
                   (get-text-property position 'prettify-symbols-start)
                   (take 2 (find-composition position))))
            (if (eq prettify-symbols-unprettify-at-point 'right-edge)
                (list (point) (1- (point)))
              (list (point)))))

(defun prettify-symbols--post-command-hook ()
  "Show the real text of the symbol at point, and prettify the one that point has left."
  (pcase prettify-symbols--revealed
    ((and `(,start ,end)
          (guard (not (<= start (point)
                          (if (eq prettify-symbols-unprettify-at-point 'right-edge)
                              end
                            (1- end))))))
     (setq prettify-symbols--revealed nil)
     (font-lock-flush (min start (point-max)) (min end (point-max)))))
  (let ((bounds (and prettify-symbols-unprettify-at-point (prettify-symbols--bounds-at-point))))
    (when bounds
      (setq prettify-symbols--revealed bounds)
      (apply #'decompose-region bounds))))

;;;###autoload
(define-minor-mode prettify-symbols-mode
  "Show the symbols in `prettify-symbols-alist' as the characters given there."
  :group 'prog-mode
  (require 'font-lock)
  (when prettify-symbols--keywords
    (font-lock-remove-keywords nil prettify-symbols--keywords)
    (setq prettify-symbols--keywords nil)
    (remove-hook 'post-command-hook #'prettify-symbols--post-command-hook t)
    (decompose-region (point-min) (point-max)))
  (when (and prettify-symbols-mode prettify-symbols-alist)
    (setq prettify-symbols--keywords
          `((,(regexp-opt (mapcar #'car prettify-symbols-alist) t)
             (0 (prettify-symbols--compose-symbol ',prettify-symbols-alist)))))
    (font-lock-add-keywords nil prettify-symbols--keywords)
    (setq-local font-lock-extra-managed-props
                (seq-union font-lock-extra-managed-props
                           '(composition prettify-symbols-start prettify-symbols-end)))
    (add-hook 'post-command-hook #'prettify-symbols--post-command-hook nil t)
    (font-lock-flush)))

;;;###autoload
(defun turn-on-prettify-symbols-mode ()
  "Turn `prettify-symbols-mode' on if this buffer has symbols of its own to prettify."
  (when (and (not prettify-symbols-mode) (local-variable-p 'prettify-symbols-alist))
    (prettify-symbols-mode 1)))

;;;###autoload
(define-globalized-minor-mode global-prettify-symbols-mode
  prettify-symbols-mode turn-on-prettify-symbols-mode :group 'prog-mode)

(provide 'prettify-symbols)
;;; prettify-symbols.el ends here
