;;; xref.el --- Finding definitions and references  -*- lexical-binding: t -*-

;;; Commentary:

;; The commands that ask the backend of a buffer, and the history of the places they left.

;;; Code:

(require 'ring)
(require 'xref-results)

(defcustom xref-prompt-for-identifier
  '(not xref-find-definitions xref-find-definitions-other-window xref-find-definitions-other-frame)
  "Which commands ask for the identifier even if there is one at point.
It is t, nil, a list of commands, or `not' followed by the exceptions."
  :type 'sexp :group 'xref)

(defcustom xref-show-xrefs-function #'xref--show-xref-buffer
  "The function that shows references, given a function that fetches them and an alist."
  :type 'function :group 'xref)

(defcustom xref-show-definitions-function #'xref-show-definitions-buffer
  "Like `xref-show-xrefs-function', for definitions." :type 'function :group 'xref)

(defcustom xref-after-return-hook '(xref-pulse-momentarily)
  "Hook run after going back or forward in the history." :type 'hook :group 'xref)

(defvar xref--history (cons nil nil) "The markers to go back to, and those to go forward to.")
(defvar xref--read-identifier-history nil "The history of identifiers.")

;;;###autoload
(defun xref-push-marker-stack (&optional m)
  "Remember the marker M, or point, for `xref-go-back'."
  (push (or m (point-marker)) (car xref--history))
  (setcdr xref--history nil))

(defun xref--travel (back)
  "Go one step through the history: backward if BACK, else forward."
  (let ((marker (or (if back (pop (car xref--history)) (pop (cdr xref--history)))
                    (user-error "At %s of xref history" (if back "start" "end")))))
    (unless (marker-buffer marker) (user-error "The marked buffer has been deleted"))
    (if back (push (point-marker) (cdr xref--history)) (push (point-marker) (car xref--history)))
    (switch-to-buffer (marker-buffer marker))
    (goto-char marker)
    (run-hooks 'xref-after-return-hook)))

;;;###autoload
(defun xref-go-back ()
  "Go back to where a cross-reference was last asked for."
  (interactive)
  (xref--travel t))

;;;###autoload
(defalias 'xref-pop-marker-stack #'xref-go-back)

;;;###autoload
(defun xref-go-forward ()
  "Undo `xref-go-back'."
  (interactive)
  (xref--travel nil))

(defun xref-quit-and-pop-marker-stack ()
  "Close the list, and go back to where it was asked for."
  (interactive)
  (quit-window)
  (xref-go-back))

(defun xref-clear-marker-stack ()
  "Forget the places to go back and forward to."
  (setq xref--history (cons nil nil)))

;;;###autoload
(defun xref-marker-stack-empty-p ()
  "Return t if there is nowhere to go back to."
  (null (car xref--history)))

;;;###autoload
(defun xref-forward-history-empty-p ()
  "Return t if there is nowhere to go forward to."
  (null (cdr xref--history)))

(defun xref--show (function fetcher display-action)
  "Have FUNCTION show the items of FETCHER, a function or a list, by DISPLAY-ACTION."
  (let ((origin (point-marker)))
    (prog1 (funcall function (if (functionp fetcher) fetcher (lambda () fetcher))
                    `((window . ,(selected-window)) (display-action . ,display-action)))
      (xref-push-marker-stack origin))))

;;;###autoload
(defun xref-show-xrefs (fetcher display-action)
  "Show the items that FETCHER returns.  DISPLAY-ACTION is nil, `window' or `frame'."
  (xref--show xref-show-xrefs-function fetcher display-action))

(defalias 'xref--show-xrefs #'xref-show-xrefs)

(defun xref--show-defs (fetcher display-action)
  "Like `xref-show-xrefs' on FETCHER and DISPLAY-ACTION, for definitions."
  (xref--show xref-show-definitions-function fetcher display-action))

(defun xref--read-identifier (prompt)
  "Return the identifier at point, or read one with PROMPT if the options say to."
  (let* ((backend (xref-find-backend))
         (default (xref-backend-identifier-at-point backend)))
    (if (and default (not current-prefix-arg)
             (pcase xref-prompt-for-identifier
               (`(not . ,commands) (memq this-command commands))
               ('t nil)
               (commands (not (memq this-command commands)))))
        default
      (let* ((completion-ignore-case (xref-backend-identifier-completion-ignore-case backend))
             (name (completing-read (format-prompt (string-trim-right prompt "[ :]+") default)
                                    (xref-backend-identifier-completion-table backend)
                                    nil nil nil 'xref--read-identifier-history default)))
        (if (equal name "") (user-error "There is no default identifier") name)))))

(defun xref--fetcher (kind method input)
  "Return a function that asks this buffer's backend, by METHOD, for the KIND of INPUT."
  (let ((origin (point-marker))
        (backend (xref-find-backend)))
    (lambda ()
      (or (with-current-buffer (or (marker-buffer origin) (current-buffer))
            (save-excursion
              (when (marker-buffer origin) (goto-char origin))
              (funcall method backend input)))
          (user-error "No %s found for: %s" kind input)))))

(defun xref--find-definitions (identifier display-action)
  "Go to the definition of IDENTIFIER, by DISPLAY-ACTION."
  (xref--show-defs (xref--fetcher 'definitions #'xref-backend-definitions identifier)
                   display-action))

;;;###autoload
(defun xref-find-definitions (identifier)
  "Go to the definition of IDENTIFIER, by default the one at point; list them if several."
  (interactive (list (xref--read-identifier "Find definitions of: ")))
  (xref--find-definitions identifier nil))

;;;###autoload
(defun xref-find-definitions-other-window (identifier)
  "Go to the definition of IDENTIFIER in another window."
  (interactive (list (xref--read-identifier "Find definitions of: ")))
  (xref--find-definitions identifier 'window))

;;;###autoload
(defun xref-find-definitions-other-frame (identifier)
  "Go to the definition of IDENTIFIER in another frame."
  (interactive (list (xref--read-identifier "Find definitions of: ")))
  (xref--find-definitions identifier 'frame))

;;;###autoload
(defun xref-find-references (identifier)
  "List the uses of IDENTIFIER."
  (interactive (list (xref--read-identifier "Find references of: ")))
  (xref-show-xrefs (xref--fetcher 'references #'xref-backend-references identifier) nil))

;;;###autoload
(defun xref-find-references-and-replace (from to)
  "Offer to replace each use of the identifier FROM by TO."
  (interactive (take 2 (query-replace-read-args "Query replace identifier" nil)))
  (xref--query-replace (regexp-quote from) (string-replace "\\" "\\\\" to)
                       (funcall (xref--fetcher 'references #'xref-backend-references from))))

;;;###autoload
(defun xref-find-apropos (pattern)
  "List the definitions whose names match PATTERN: some words, or a regexp."
  (interactive "sSearch for pattern (word list or regexp): ")
  (xref-show-xrefs (xref--fetcher 'apropos #'xref-backend-apropos pattern) nil))

;;;###autoload (define-key esc-map "." #'xref-find-definitions)
;;;###autoload (define-key esc-map "," #'xref-go-back)
;;;###autoload (define-key esc-map [?\C-,] #'xref-go-forward)
;;;###autoload (define-key esc-map "?" #'xref-find-references)
;;;###autoload (define-key esc-map [?\C-.] #'xref-find-apropos)
;;;###autoload (define-key ctl-x-4-map "." #'xref-find-definitions-other-window)
;;;###autoload (define-key ctl-x-5-map "." #'xref-find-definitions-other-frame)

(provide 'xref)
;;; xref.el ends here
