;;; window-tests.el --- Tests of windows and buffer display  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(defmacro window-tests--with-buffers (names &rest body)
  "Run BODY in one fresh window, with each of NAMES bound to a new buffer."
  (declare (indent 1))
  `(let ,(mapcar (lambda (name) `(,name (generate-new-buffer ,(symbol-name name)))) names)
     (unwind-protect
         (save-window-excursion
           (select-window (split-window))
           (delete-other-windows)
           ,@body)
       (mapc #'kill-buffer (list ,@names)))))

(defun window-tests--windows ()
  "Return the windows from the top left."
  (window-list nil 'nomini (frame-first-window)))

(defun window-tests--widths ()
  "Return the widths of the windows from the top left."
  (mapcar #'window-total-width (window-tests--windows)))

(defun window-tests--buffers ()
  "Return the buffers of the windows from the top left."
  (mapcar #'window-buffer (window-tests--windows)))

(ert-deftest window-split-takes-room-for-minimum-sizes ()
  (window-tests--with-buffers ()
    (split-window (split-window nil 61 t) nil 'left)
    (should (equal (window-tests--widths) '(60 10 10)))))

(ert-deftest window-combination-resize-shares-room ()
  (window-tests--with-buffers ()
    (let ((window-combination-resize t))
      (split-window-right)
      (split-window-right)
      (should (equal (sort (window-tests--widths) #'<) '(26 27 27)))
      (delete-window)
      (should (equal (window-tests--widths) '(40 40))))))

(ert-deftest window-edge-pushes-other-edges ()
  (window-tests--with-buffers ()
    (split-window (split-window nil 20 t) 20 t)
    (adjust-window-trailing-edge nil 25 t)
    (should (equal (window-tests--widths) '(45 11 24)))
    (adjust-window-trailing-edge nil 100 t)
    (should (equal (window-tests--widths) '(60 10 10)))))

(ert-deftest window-preserved-size-is-spared ()
  (window-tests--with-buffers ()
    (let ((middle (split-window nil 20 t)))
      (split-window middle 30 t)
      (window-preserve-size middle t t)
      (window-resize nil 10 t)
      (should (equal (window-tests--widths) '(30 30 20))))))

(ert-deftest window-atom-splits-and-dies-whole ()
  (window-tests--with-buffers (note)
    (let* ((other (split-window nil nil t))
           (part (display-buffer-in-atom-window note '((side . below)))))
      (should (window-full-height-p (split-window part nil t)))
      (delete-window part)
      (should (= (count-windows) 2))
      (should (window-live-p other)))))

(ert-deftest window-quit-undoes-display-buffer ()
  (window-tests--with-buffers (home first second)
    (switch-to-buffer home)
    (pop-to-buffer first)
    (quit-window)
    (should (equal (window-tests--buffers) (list home)))
    (set-window-buffer (split-window) first)
    (pop-to-buffer second)
    (quit-window)
    (should (equal (window-tests--buffers) (list home first)))
    (should (eq (window-buffer) home))))

(ert-deftest window-remembers-its-place-in-earlier-buffers ()
  (window-tests--with-buffers (text other)
    (switch-to-buffer text)
    (insert "abcdef")
    (goto-char 3)
    (switch-to-buffer other)
    (with-current-buffer text (goto-char 6))
    (switch-to-buffer text)
    (should (= (point) 3))))

(ert-deftest window-side-slots-are-ordered-and-limited ()
  (window-tests--with-buffers (a b c)
    (let ((window-sides-slots '(nil nil nil 2)))
      (display-buffer-in-side-window a '((slot . 0)))
      (display-buffer-in-side-window b '((slot . -1)))
      (display-buffer-in-side-window c '((slot . 5)))
      (should (equal (cdr (window-tests--buffers)) (list b c)))
      (should-error (split-window (get-buffer-window b)))
      (should-error (delete-window)))))

(ert-deftest window-side-buffers-stay-out-of-other-windows ()
  (window-tests--with-buffers (panel main)
    (switch-to-buffer panel)
    (select-window (split-window))
    (delete-other-windows)
    (display-buffer-in-side-window panel nil)
    (switch-to-buffer main)
    (set-window-prev-buffers nil nil)
    (bury-buffer)
    (should-not (eq (window-buffer) panel))))

(ert-deftest window-state-survives-printing-and-drops-dead-buffers ()
  (window-tests--with-buffers (a b c)
    (switch-to-buffer a)
    (set-window-buffer (split-window nil 50 t) b)
    (set-window-buffer (split-window nil 20 t) c)
    (let ((state (read (prin1-to-string (window-state-get nil t)))))
      (delete-other-windows)
      (window-state-put state (frame-root-window))
      (should (equal (window-tests--widths) '(20 30 30)))
      (kill-buffer c)
      (window-state-put state (frame-root-window))
      (should (equal (window-tests--buffers) (list a b))))))

(ert-deftest window-configuration-replaces-killed-buffers ()
  (window-tests--with-buffers (doomed)
    (let ((window (split-window)))
      (set-window-buffer window doomed)
      (save-window-excursion
        (delete-other-windows)
        (kill-buffer doomed))
      (should (buffer-live-p (window-buffer window))))))

(ert-deftest window-direction-finds-neighbours ()
  (window-tests--with-buffers ()
    (let* ((right (split-window nil nil t))
           (corner (split-window right)))
      (should (eq (window-in-direction 'right) right))
      (should (eq (window-in-direction 'right nil nil -1) corner))
      (should-not (window-in-direction 'left))
      (should (eq (window-in-direction 'left nil nil 1 t) right)))))

(ert-deftest window-temporary-output-is-shown-from-its-start ()
  (window-tests--with-buffers (output)
    (should (equal (with-temp-buffer-window output nil
                                            (lambda (window value)
                                              (list (window-point window) value))
                     (princ "text")
                     'done)
                   '(1 done)))
    (should (buffer-local-value 'buffer-read-only output))))

;;; window-tests.el ends here
