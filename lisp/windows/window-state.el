;;; window-state.el --- Window layouts as Lisp data  -*- lexical-binding: t -*-

;;; Commentary:

;; A state is (LIMITS . NODE).  A node is (TYPE ENTRY... CHILD...), where TYPE is `leaf',
;; `vc' or `hc'.  Unlike a configuration, it can be put into any window and saved to a file.

;;; Code:

(defun window--view-state (window writable)
  "Return the `buffer' entry for live WINDOW.  WRITABLE is as in `window-state-get'."
  (with-current-buffer (window-buffer window)
    (let ((place (if writable #'identity #'copy-marker)))
      `(buffer ,(if writable (buffer-name) (current-buffer))
               (selected . ,(eq window (selected-window)))
               (hscroll . ,(window-hscroll window))
               (fringes . ,(window-fringes window))
               (margins . ,(window-margins window))
               (scroll-bars . ,(window-scroll-bars window))
               (vscroll . 0)
               (dedicated . ,(window-dedicated-p window))
               (point . ,(funcall place (window-point window)))
               (start . ,(funcall place (window-start window)))))))

(defun window--history-state (window writable)
  "Return the entries for the buffer history of WINDOW, with names only if WRITABLE."
  (let ((earlier (window--filter (lambda (entry) (buffer-live-p (car entry)))
                                 (window-prev-buffers window)))
        (ahead (window--filter #'buffer-live-p (window-next-buffers window))))
    (when writable
      (setq ahead (mapcar #'buffer-name ahead)
            earlier (mapcar (lambda (entry)
                              (cons (buffer-name (car entry))
                                    (mapcar #'marker-position (cdr entry))))
                            earlier)))
    `(,@(and ahead `((next-buffers . ,ahead))) ,@(and earlier `((prev-buffers . ,earlier))))))

(defun window--parameter-state (window writable)
  "Return the parameters of WINDOW that a state keeps, which is WRITABLE or not."
  (mapcan (pcase-lambda (`(,name . ,persistence))
            (when-let* (((if writable (eq persistence 'writable) persistence))
                        (value (or (window-parameter window name)
                                   (and (eq name 'clone-of) window))))
              (list (cons name value))))
          window-persistent-parameters))

(defun window--node-state (window writable)
  "Return the node that describes WINDOW.  WRITABLE is as in `window-state-get'."
  (let ((parameters (window--parameter-state window writable)))
    `(,(cond ((window-live-p window) 'leaf) ((window-top-child window) 'vc) (t 'hc))
      ,@(and (not (window-next-sibling window)) '((last . t)))
      (pixel-width . ,(window-total-width window))
      (pixel-height . ,(window-total-height window))
      (total-width . ,(window-total-width window))
      (total-height . ,(window-total-height window))
      (normal-height . ,(window-normal-size window))
      (normal-width . ,(window-normal-size window t))
      ,@(and (window-child window) `((combination-limit . ,(window-combination-limit window))))
      ,@(and parameters `((parameters . ,parameters)))
      ,@(if (window-live-p window)
            (cons (window--view-state window writable) (window--history-state window writable))
          (mapcar (lambda (child) (window--node-state child writable))
                  (window--children window))))))

;;;###autoload
(defun window-state-get (&optional window writable)
  "Return the state of WINDOW, by default the selected frame's root, for `window-state-put'.
If WRITABLE, it can be printed and read back."
  (let ((window (if window (window-normalize-window window) (frame-root-window))))
    (cons (mapcar (pcase-lambda (`(,name ,horizontal ,ignore))
                    (cons name (window-min-size window horizontal ignore)))
                  '((min-height nil nil) (min-width t nil)
                    (min-height-ignore nil t) (min-width-ignore t t)
                    (min-height-safe nil safe) (min-width-safe t safe)))
          (window--node-state window writable))))

(defun window--node-children (node)
  "Return the child nodes of NODE."
  (window--filter (lambda (item) (memq (car item) '(leaf vc hc))) (cdr node)))

(defun window--node-buffers (node)
  "Return the buffers, or their names, that NODE shows."
  (if (eq (car node) 'leaf)
      (list (cadr (assq 'buffer node)))
    (mapcan #'window--node-buffers (window--node-children node))))

;;;###autoload
(defun window-state-buffers (state)
  "Return the buffers, or their names, that the window STATE shows."
  (window--node-buffers (cdr state)))

(defun window--node-least (node horizontal)
  "Return the least height that NODE can have, or width if HORIZONTAL."
  (if (eq (car node) 'leaf)
      (window-safe-min-size nil horizontal)
    (apply (if (eq (car node) (if horizontal 'hc 'vc)) #'+ #'max)
           (mapcar (lambda (child) (window--node-least child horizontal))
                   (window--node-children node)))))

(defun window--build (node window)
  "Split the live WINDOW as NODE says, to scale.  Return an alist of windows and nodes."
  (if (eq (car node) 'leaf)
      (list (cons window node))
    (let* ((horizontal (eq (car node) 'hc))
           (size-of (lambda (node) (alist-get (if horizontal 'total-width 'total-height) node)))
           (children (window--node-children node))
           (made nil))
      (while (cdr children)
        (let* ((room (window-total-size window horizontal))
               (share (round (* room (funcall size-of (car children)))
                             (apply #'+ (mapcar size-of children))))
               (needs (mapcar (lambda (child) (window--node-least child horizontal)) children))
               (size (max (car needs) (min share (- room (apply #'+ (cdr needs))))))
               (next (window--split window size horizontal (null made) nil)))
          (push (cons window (pop children)) made)
          (setq window next)))
      (let ((parent (window-parent window)))
        (set-window-combination-limit parent (alist-get 'combination-limit node))
        (cons (cons parent node)
              (mapcan (lambda (entry) (window--build (cdr entry) (car entry)))
                      (nreverse (cons (cons window (car children)) made))))))))

(defun window--restore-view (window node)
  "Make WINDOW show what the leaf NODE says.  Return nil if that buffer is gone."
  (pcase-let* ((`(,name . ,view) (alist-get 'buffer node))
               (buffer (get-buffer name))
               (live (lambda (name) (and (buffer-live-p (get-buffer name)) (get-buffer name)))))
    (when (buffer-live-p buffer)
      (set-window-buffer window buffer)
      (set-window-hscroll window (alist-get 'hscroll view 0))
      (set-window-margins window (car (alist-get 'margins view)) (cdr (alist-get 'margins view)))
      (set-window-dedicated-p window (alist-get 'dedicated view))
      (set-window-start window (alist-get 'start view) 'noforce)
      (set-window-point window (alist-get 'point view))
      (set-window-next-buffers window (delq nil (mapcar live (alist-get 'next-buffers node))))
      (set-window-prev-buffers
       window (mapcan (lambda (entry)
                        (when-let* ((earlier (funcall live (car entry))))
                          `((,earlier ,@(mapcar (lambda (at) (set-marker (make-marker) at earlier))
                                                (cdr entry))))))
                      (alist-get 'prev-buffers node)))
      (when (alist-get 'selected view)
        (set-frame-selected-window (window-frame window) window))
      t)))

(defun window--vacate (window)
  "Reduce WINDOW, or the selected frame if it is nil, to one plain live window; return that."
  (let* ((window (if window (window-normalize-window window) (frame-root-window)))
         (leaves (window--subtree window))
         (kept (car (or (memq (selected-window) leaves) leaves))))
    (delete-other-windows-internal kept window)
    (set-window-dedicated-p kept nil)
    (dolist (entry (window-parameters kept) kept)
      (set-window-parameter kept (car entry) nil))))

;;;###autoload
(defun window-state-put (state &optional window ignore)
  "Put STATE, a value of `window-state-get', into WINDOW, by default the whole frame.
Windows whose buffers are gone are left out.  It is an error if WINDOW is too
small; IGNORE t disregards minimum sizes, and `safe' even the room for mode lines."
  (let ((target (or window (frame-root-window)))
        (suffix (pcase ignore ('nil "") ('safe "-safe") (_ "-ignore"))))
    (dolist (horizontal '(nil t))
      (when (< (window-total-size target horizontal)
               (alist-get (intern (concat (if horizontal "min-width" "min-height") suffix))
                          (car state) 0))
        (error "Window %s too small to accommodate state" target))))
  (let ((stale nil))
    (pcase-dolist (`(,part . ,node) (window--build (cdr state) (window--vacate window)))
      (dolist (entry (alist-get 'parameters node))
        (set-window-parameter part (car entry) (cdr entry)))
      (when (and (eq (car node) 'leaf) (not (window--restore-view part node)))
        (push part stale)))
    (dolist (part stale)
      (when (and (window-live-p part) (eq (window-deletable-p part) t))
        (delete-window part)))))

;;;###autoload
(defun window-swap-states (&optional window-1 window-2 size)
  "Exchange what WINDOW-1 and WINDOW-2 show; by default the selected window and the next.
If SIZE is t, exchange their sizes too; `height' or `width' means only that one."
  (interactive)
  (let* ((first (window-normalize-window window-1 t))
         (second (window-normalize-window (or window-2 (next-window first 'nomini)) t))
         (states (mapcar #'window-state-get (list first second))))
    (unless (eq first second)
      (window-state-put (car states) second t)
      (window-state-put (cadr states) first t)
      (dolist (horizontal '(nil t))
        (when (memq size (list t (if horizontal 'width 'height)))
          (window-resize-no-error first (- (window-total-size second horizontal)
                                           (window-total-size first horizontal))
                                  horizontal t))))))

(provide 'window-state)
;;; window-state.el ends here
