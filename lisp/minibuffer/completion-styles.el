;;; completion-styles.el --- Ways of matching input to completions  -*- lexical-binding: t -*-

;;; Commentary:

;; A style is a pair of functions of a string, a table, a predicate and the
;; place of point.  The styles that use wildcards are in completion-patterns.el.

;;; Code:

(defvar completion-styles-alist
  '((emacs21 completion-emacs21-try-completion completion-emacs21-all-completions
             "The whole input is a prefix of the completion.")
    (emacs22 completion-emacs22-try-completion completion-emacs22-all-completions
             "The text before point is a prefix; the text after it is left alone.")
    (basic completion-basic-try-completion completion-basic-all-completions
           "The text before point is a prefix, and the text after it comes later.")
    (partial-completion completion-pcm-try-completion completion-pcm-all-completions
                        "Each word is a prefix, so \"f-f\" finds \"find-file\"; * is a wildcard.")
    (substring completion-substring-try-completion completion-substring-all-completions
               "The input appears anywhere in the completion.")
    (flex completion-flex-try-completion completion-flex-all-completions
          "The characters of the input appear in order, with anything between.")
    (initials completion-initials-try-completion completion-initials-all-completions
              "Each character starts a word, so \"ffo\" finds \"find-file-other-window\"."))
  "The known styles, as (NAME TRY-FUNCTION ALL-FUNCTION DOC).
The functions act as `completion-try-completion' and `completion-all-completions'.")

(defcustom completion-styles '(basic partial-completion emacs22)
  "The styles of `completion-styles-alist' to try, in order, until one matches."
  :type '(repeat symbol)
  :group 'minibuffer)

(defcustom completion-pcm-word-delimiters "-_./:| "
  "The characters that separate words for the `partial-completion' style."
  :type 'string
  :group 'minibuffer)

(defcustom completion-pcm-complete-word-inserts-delimiters nil
  "Non-nil if `minibuffer-complete-word' may add a delimiter for `partial-completion'."
  :type 'boolean
  :group 'minibuffer)

(defcustom completion-flex-nospace nil
  "Non-nil if the `flex' style does not apply to input that has a space."
  :type 'boolean
  :group 'minibuffer)

(defcustom completions-detailed nil
  "Non-nil if tables that can should say more about each completion."
  :type 'boolean
  :group 'minibuffer)

(defface completions-common-part
  '((((class color) (min-colors 16) (background light)) :foreground "blue3")
    (((class color) (min-colors 16) (background dark)) :foreground "lightblue"))
  "The face of the parts of a completion that match the input."
  :group 'minibuffer)

(defface completions-first-difference '((t :inherit bold))
  "The face of the character of a completion that would be typed next."
  :group 'minibuffer)

(defface completions-annotations '((t :inherit (italic shadow)))
  "The face of notes beside completions."
  :group 'minibuffer)

(defvar completion-lazy-hilit nil
  "Non-nil if the caller will highlight what it shows, with `completion-lazy-hilit'.")

(defvar completion-lazy-hilit-fn nil
  "The function, left by the last style used, that highlights one completion in place.")

(defun completion-lazy-hilit (str)
  "Return the completion STR highlighted, if its style put that off."
  (if (and completion-lazy-hilit completion-lazy-hilit-fn)
      (funcall completion-lazy-hilit-fn (copy-sequence str))
    str))

(defun completion--highlight-all (completions highlight)
  "Return copies of COMPLETIONS changed by HIGHLIGHT, or leave that for later."
  (if completion-lazy-hilit
      (progn (setq completion-lazy-hilit-fn highlight)
             completions)
    (mapcar (lambda (entry)
              (if (consp entry)
                  (cons (funcall highlight (copy-sequence (car entry))) (cdr entry))
                (funcall highlight (copy-sequence entry))))
            completions)))

(defun completion--mark-next-character (string index)
  "Highlight the character at INDEX of STRING, if there is one, as the next to type."
  (when (< index (length string))
    (add-face-text-property index (1+ index) 'completions-first-difference nil string)))

(defun completion-hilit-commonality (completions prefix-len &optional base-size)
  "Return COMPLETIONS with the part that is already typed highlighted.
That is PREFIX-LEN characters of input, of which they leave out the first BASE-SIZE.
BASE-SIZE becomes the last cdr."
  (when completions
    (let ((common (- prefix-len (or base-size 0))))
      (nconc (completion--highlight-all
              completions
              (lambda (string)
                (add-face-text-property 0 (min common (length string))
                                        'completions-common-part nil string)
                (completion--mark-next-character string common)
                string))
             base-size))))

(defun completion--split-base (completions)
  "Make COMPLETIONS a proper list, and return the base size that was its last cdr."
  (let ((last (last completions)))
    (prog1 (or (cdr last) 0)
      (when last (setcdr last nil)))))

;;;; Choosing a style

(defun completion--styles (metadata)
  "Return the styles to try for a table that has METADATA."
  (let ((own (completion--category-override (completion-metadata-get metadata 'category) 'styles)))
    (delete-dups (append (cdr own) completion-styles nil))))

(defun completion--apply-styles (n string table pred point metadata)
  "Return the first answer of function N of the styles, for STRING, TABLE, PRED and POINT.
The style that answers may add to METADATA."
  (let ((styles (completion--styles metadata))
        style answer)
    (while (and styles (not answer))
      (setq style (pop styles)
            answer (funcall (or (nth n (assq style completion-styles-alist))
                                (error "Invalid completion style %s" style))
                            string table pred point)))
    (when (and answer metadata (get style 'completion--adjust-metadata))
      (setcdr metadata (cdr (funcall (get style 'completion--adjust-metadata) metadata))))
    answer))

(defun completion--apply-styles-unquoted (n string pred point metadata quoting)
  "Like `completion--apply-styles' with N, STRING, PRED, POINT and METADATA, through QUOTING.
QUOTING holds the arguments of `completion-table-with-quoting'."
  (pcase-let* ((`(,table ,unquote ,requote) quoting)
               (plain (funcall unquote string))
               (plain-point (min (length plain)
                                 (length (funcall unquote (substring string 0 point)))))
               (answer (completion--apply-styles n plain table pred plain-point metadata)))
    (cond ((not (consp answer)) answer)
          ((= n 1)
           (let ((text (completion--requote-text string plain (car answer) requote)))
             (cons text (car (funcall requote (cdr answer) text)))))
          (t (let ((base (completion--split-base answer)))
               (completion--requote-all string answer base requote))))))

(defun completion--nth-completion (n string table pred point metadata)
  "Complete STRING at POINT in TABLE with PRED, by function N of each style.
METADATA is that of TABLE, or nil to ask for it."
  (let* ((metadata (or metadata (completion-metadata (substring string 0 point) table pred)))
         ;; A table that wraps a quoting one may pass its metadata on, but not this action.
         (quoting (and (assq 'completion--quoting metadata)
                       (functionp table)
                       (funcall table string pred 'completion--quoting))))
    (setq completion-lazy-hilit-fn nil)
    (if (functionp (nth 1 (and (consp quoting) quoting)))
        (completion--apply-styles-unquoted n string pred point metadata quoting)
      (completion--apply-styles n string table pred point metadata))))

(defun completion-try-completion (string table pred point &optional metadata)
  "Complete STRING, with point at POINT, as far as TABLE, PRED and the styles allow.
Return (NEW-STRING . NEW-POINT), t if it is the only completion, or nil if there is none.
METADATA is that of TABLE, if the caller has it."
  (completion--nth-completion 1 string table pred point metadata))

(defun completion-all-completions (string table pred point &optional metadata)
  "Return the completions of STRING, with point at POINT, by TABLE, PRED and the styles.
The last cdr may be the length of the start of STRING that they leave out.
METADATA is that of TABLE, if the caller has it."
  (completion--nth-completion 2 string table pred point metadata))

;;;; Prefix styles

(defun completion--merge-suffix (completion point suffix)
  "Return SUFFIX without its first character, if COMPLETION ends with that at POINT."
  (if (and (> point 0) (= point (length completion)) (not (equal suffix ""))
           (eq (aref completion (1- point)) (aref suffix 0)))
      (substring suffix 1)
    suffix))

(defun completion-emacs21-try-completion (string table pred _point)
  "Complete the whole of STRING as a prefix, in TABLE with PRED."
  (let ((answer (try-completion string table pred)))
    (if (stringp answer) (cons answer (length answer)) answer)))

(defun completion-emacs21-all-completions (string table pred _point)
  "Return the completions of the whole of STRING as a prefix, in TABLE with PRED."
  (completion-hilit-commonality (all-completions string table pred) (length string)
                                (car (completion-boundaries string table pred ""))))

(defun completion-emacs22-try-completion (string table pred point)
  "Complete the part of STRING before POINT, in TABLE with PRED."
  (let ((answer (try-completion (substring string 0 point) table pred)))
    (if (stringp answer)
        (cons (concat answer (completion--merge-suffix answer (length answer)
                                                       (substring string point)))
              (length answer))
      answer)))

(defun completion-emacs22-all-completions (string table pred point)
  "Return the completions of the part of STRING before POINT, in TABLE with PRED."
  (completion-emacs21-all-completions (substring string 0 point) table pred point))

(defun completion--field-ends-at-p (string table pred point)
  "Return non-nil if no text of the field is after POINT in STRING, for TABLE and PRED."
  (zerop (cdr (completion-boundaries (substring string 0 point) table pred
                                     (substring string point)))))

(defun completion-basic-try-completion (string table pred point)
  "Complete STRING in TABLE with PRED, adding text only at POINT and at the end."
  (if (completion--field-ends-at-p string table pred point)
      (completion-emacs22-try-completion string table pred point)
    (completion-pattern-try #'completion-pattern-around-point string table pred point)))

(defun completion-basic-all-completions (string table pred point)
  "Return the completions of STRING in TABLE with PRED, with a wildcard at POINT."
  (if (completion--field-ends-at-p string table pred point)
      (completion-emacs22-all-completions string table pred point)
    (completion-pattern-all #'completion-pattern-around-point string table pred point)))

(provide 'completion-styles)
;;; completion-styles.el ends here
