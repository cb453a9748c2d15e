;;; tab-line.el --- A window's buffers as tabs  -*- lexical-binding: t -*-

;;; Commentary:

;; `tab-line-mode' lists the buffers that a window has shown along its top.  A tab is a
;; buffer, or an alist with `name', `selected', and `buffer' or the functions `select'
;; and `close'.

;;; Code:

(defgroup tab-line nil
  "A window's buffers as tabs."
  :group 'windows)

(defface tab-line-tab '((default :inherit tab-line))
  "Face for the tab of an unselected window's own buffer.")

(defface tab-line-tab-current
  '((default :inherit tab-line-tab)
    (((class color) (min-colors 88)) :background "grey85"))
  "Face for the tab of the selected window's own buffer.")

(defface tab-line-tab-inactive
  '((default :inherit tab-line-tab)
    (((class color) (min-colors 88)) :background "grey75")
    (t :inverse-video t))
  "Face for the other tabs.")

(defface tab-line-highlight '((t :inherit highlight))
  "Face for the tab under the mouse.")

(defcustom tab-line-tabs-function #'tab-line-tabs-window-buffers
  "Function that returns the tabs of the selected window."
  :type 'function)

(defcustom tab-line-tab-name-function #'tab-line-tab-name-buffer
  "Function that returns the name for a buffer's tab, given the buffer and all the tabs."
  :type 'function)

(defcustom tab-line-tab-name-truncated-max 20
  "The longest name that `tab-line-tab-name-truncated-buffer' returns."
  :type 'natnum)

(defcustom tab-line-close-button-show t
  "Which tabs have a close button: t for all, `selected', `non-selected', or nil."
  :type '(choice boolean (const selected) (const non-selected)))

(defcustom tab-line-new-button-show t
  "If non-nil, the tab line has a button that offers the other buffers."
  :type 'boolean)

(defcustom tab-line-close-tab-function 'bury-buffer
  "What closing a tab does: `bury-buffer', `kill-buffer', or a function of the tab."
  :type 'function)

(defcustom tab-line-switch-cycling t
  "If non-nil, going past the last tab comes back to the first."
  :type 'boolean)

(defcustom tab-line-exclude-modes '(completion-list-mode)
  "Major modes in which `global-tab-line-mode' shows no tab line."
  :type '(repeat symbol))

(defvar-local tab-line-exclude nil
  "If non-nil, `global-tab-line-mode' shows no tab line for this buffer.")

(defvar tab-line-separator nil "The text between tabs; nil means a vertical bar.")
(defvar tab-line-tab-name-format-function #'tab-line-tab-name-format-default
  "Function that returns the text for a tab, given the tab and all the tabs.")

(defvar-keymap tab-line-tab-map
  :doc "Keymap for clicks on a tab."
  "<tab-line> <down-mouse-1>" #'ignore
  "<tab-line> <mouse-1>" #'tab-line-select-tab
  "<tab-line> <mouse-2>" #'tab-line-close-tab)

(defvar tab-line-close-button
  (propertize " x" 'help-echo "Click to close tab"
              'keymap (define-keymap :parent tab-line-tab-map
                        "<tab-line> <mouse-1>" #'tab-line-close-tab))
  "The text of the button that closes a tab.")

(defvar tab-line-new-button
  (propertize " + " 'help-echo "Click to add tab"
              'keymap (define-keymap "<tab-line> <down-mouse-1>" #'mouse-buffer-menu))
  "The text of the button that offers the other buffers.")

;;;; Tabs

(defun tab-line-tab-name-buffer (buffer &optional _buffers)
  "Return the name of BUFFER."
  (buffer-name buffer))

(defun tab-line-tab-name-truncated-buffer (buffer &optional _buffers)
  "Return the name of BUFFER, cut to `tab-line-tab-name-truncated-max'."
  (truncate-string-to-width (buffer-name buffer) tab-line-tab-name-truncated-max nil nil t))

(defun tab-line-tabs-window-buffers ()
  "Return the buffers that the selected window has shown, in the order of its history."
  (let* ((ahead (remq (window-buffer) (window-next-buffers)))
         (earlier (window--filter (lambda (buffer)
                                    (not (memq buffer (cons (window-buffer) ahead))))
                                  (mapcar #'car (window-prev-buffers)))))
    (window--filter #'buffer-live-p `(,@(reverse earlier) ,(window-buffer) ,@ahead))))

(defun tab-line-tabs-mode-buffers ()
  "Return the buffers that have the current major mode, by name."
  (sort (window--filter (lambda (buffer) (eq (buffer-local-value 'major-mode buffer) major-mode))
                        (window--frame-buffers (selected-window)))
        (lambda (a b) (string< (buffer-name a) (buffer-name b)))))

(defun tab-line--buffer (tab)
  "Return the buffer that TAB stands for, or nil."
  (if (bufferp tab) tab (alist-get 'buffer tab)))

(defun tab-line--current-p (tab)
  "Return non-nil if TAB is what the selected window shows."
  (if (bufferp tab) (eq tab (window-buffer)) (alist-get 'selected tab)))

;;;; Drawing

(defun tab-line-tab-name-format-default (tab tabs)
  "Return the usual text for TAB, one of TABS."
  (let ((current (tab-line--current-p tab))
        (name (if (bufferp tab) (funcall tab-line-tab-name-function tab tabs)
                (alist-get 'name tab))))
    (propertize (concat (propertize (string-replace "%" "%%" name) 'keymap tab-line-tab-map)
                        (and (memq tab-line-close-button-show
                                   (list t (if current 'selected 'non-selected)))
                             tab-line-close-button))
                'tab tab
                'selected current
                'mouse-face 'tab-line-highlight
                'face (cond ((not current) 'tab-line-tab-inactive)
                            ((eq (selected-window) (old-selected-window)) 'tab-line-tab-current)
                            (t 'tab-line-tab)))))

(defun tab-line-format ()
  "Return the tab line of the selected window, scrolled so that its current tab shows."
  (let* ((tabs (funcall tab-line-tabs-function))
         (separator (or tab-line-separator "|"))
         (texts (mapcar (lambda (tab)
                          (concat separator (funcall tab-line-tab-name-format-function tab tabs)))
                        tabs))
         (later (length (cdr (memq (window--find #'tab-line--current-p tabs) tabs))))
         (hidden nil))
    (while (and (> (length texts) (1+ later))
                (> (string-width (apply #'concat (butlast texts later)))
                   (- (window-total-width) 3)))
      (setq hidden (pop texts)))
    `(,@(and hidden '(" < ")) ,@texts
      ,@(and tab-line-new-button-show (list separator tab-line-new-button)))))

;;;; Commands

(defun tab-line--select (tab)
  "Show TAB in the selected window, keeping the order of the window's tabs."
  (let ((buffer (tab-line--buffer tab))
        (order (tab-line-tabs-window-buffers)))
    (if (null buffer)
        (funcall (alist-get 'select tab))
      (switch-to-buffer buffer)
      (when (memq buffer order)
        (set-window-next-buffers nil (cdr (memq buffer order)))
        (set-window-prev-buffers
         nil
         (delq nil (mapcar (lambda (each) (assq each (window-prev-buffers))) (reverse order))))))
    (force-mode-line-update)))

(defun tab-line--tab-at (event)
  "Select the window of the mouse EVENT and return the tab there; if nil, the current tab."
  (if (not (consp event))
      (window--find #'tab-line--current-p (funcall tab-line-tabs-function))
    (select-window (posn-window (event-start event)))
    (mouse-posn-property (event-start event) 'tab)))

(defun tab-line-select-tab (&optional event)
  "Show the tab that the mouse EVENT is on."
  (interactive "e")
  (tab-line--select (tab-line--tab-at event)))

(defun tab-line-close-tab (&optional event)
  "Close the tab that the mouse EVENT is on.  See `tab-line-close-tab-function'."
  (interactive (list last-nonmenu-event))
  (let* ((tab (tab-line--tab-at event))
         (buffer (tab-line--buffer tab)))
    (cond ((and (consp tab) (alist-get 'close tab)) (funcall (alist-get 'close tab)))
          ((not (eq tab-line-close-tab-function 'bury-buffer))
           (funcall tab-line-close-tab-function (or buffer tab)))
          ((eq buffer (window-buffer)) (bury-buffer))
          (t (unrecord-window-buffer nil buffer)))
    (force-mode-line-update)))

(defun tab-line-switch-to-next-tab (&optional event arg)
  "Show the tab ARG places to the right, in the window of the mouse EVENT if given."
  (interactive (list last-nonmenu-event (prefix-numeric-value current-prefix-arg)))
  (save-selected-window
    (tab-line--tab-at event)
    (let* ((tabs (funcall tab-line-tabs-function))
           (index (+ (- (length tabs)
                        (length (memq (window--find #'tab-line--current-p tabs) tabs)))
                     (or arg 1))))
      (when (or tab-line-switch-cycling (< -1 index (length tabs)))
        (tab-line--select (nth (mod index (length tabs)) tabs))))))

(defun tab-line-switch-to-prev-tab (&optional event arg)
  "Show the tab ARG places to the left, in the window of the mouse EVENT if given."
  (interactive (list last-nonmenu-event (prefix-numeric-value current-prefix-arg)))
  (tab-line-switch-to-next-tab event (- (or arg 1))))

;;;###autoload
(define-minor-mode tab-line-mode
  "Show the buffers that a window has shown as tabs, above this buffer."
  :lighter nil
  (let ((format '(:eval (tab-line-format))))
    (cond ((and tab-line-mode (null tab-line-format)) (setq tab-line-format format))
          ((and (not tab-line-mode) (equal tab-line-format format)) (setq tab-line-format nil)))))

(defun tab-line-mode--turn-on ()
  "Turn `tab-line-mode' on, unless the current buffer is not meant to have tabs."
  (unless (or (minibufferp) (window--hidden-buffer-p (current-buffer)) tab-line-exclude
              (memq major-mode tab-line-exclude-modes) (get major-mode 'tab-line-exclude))
    (tab-line-mode 1)))

;;;###autoload
(define-globalized-minor-mode global-tab-line-mode tab-line-mode tab-line-mode--turn-on
  :group 'tab-line)

(define-key global-map [tab-line wheel-up] #'tab-line-switch-to-prev-tab)
(define-key global-map [tab-line wheel-down] #'tab-line-switch-to-next-tab)

(provide 'tab-line)
;;; tab-line.el ends here
