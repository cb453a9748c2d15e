;;; cursor-sensor.el --- Text that notices or repels the cursor  -*- lexical-binding: t -*-

;;; Commentary:

;; Both modes act just before redisplay, so they see where a command left the
;; cursor and not where it went meanwhile.

;;; Code:

;;;###autoload
(defvar cursor-sensor-inhibit nil
  "While non-nil, `cursor-intangible-mode' and `cursor-sensor-mode' do nothing.")

(defun cursor-sensor--intangible-p (pos)
  "Return non-nil if the cursor may not rest at POS."
  (get-pos-property pos 'cursor-intangible))

(defun cursor-sensor--next-tangible (pos forward)
  "Return the nearest tangible position to POS, going FORWARD or back, or nil."
  (let ((edge (if forward (point-max) (point-min))))
    (while (and pos (cursor-sensor--intangible-p pos))
      (setq pos (cond ((= pos edge) nil)
                      ((not (get-char-property (if forward pos (1- pos)) 'cursor-intangible))
                       (if forward (1+ pos) (1- pos)))
                      (forward (next-single-char-property-change pos 'cursor-intangible))
                      (t (previous-single-char-property-change pos 'cursor-intangible)))))
    pos))

(defun cursor-sensor-tangible-pos (curpos window)
  "Return where the cursor of WINDOW should go instead of CURPOS.
It keeps going the way it was, unless there is nowhere to stop that way."
  (let ((forward (<= (or (window-parameter window 'cursor-intangible--last-point) curpos) curpos)))
    (or (cursor-sensor--next-tangible curpos forward)
        (cursor-sensor--next-tangible curpos (not forward))
        curpos)))

(defun cursor-sensor-move-to-tangible (window)
  "Move the cursor of WINDOW out of intangible text."
  (let ((target (cursor-sensor-tangible-pos (window-point window) window)))
    (unless (= target (window-point window))
      (set-window-point window target))
    (set-window-parameter window 'cursor-intangible--last-point target)))

(defun cursor-sensor--move-to-tangible (window)
  "Call `cursor-sensor-move-to-tangible' on WINDOW, unless that is inhibited."
  (unless cursor-sensor-inhibit
    (cursor-sensor-move-to-tangible window)))

;;;###autoload
(define-minor-mode cursor-intangible-mode
  "Keep the cursor out of text that has the `cursor-intangible' property."
  :global nil
  (if cursor-intangible-mode
      (add-hook 'pre-redisplay-functions #'cursor-sensor--move-to-tangible nil t)
    (remove-hook 'pre-redisplay-functions #'cursor-sensor--move-to-tangible t)))

(defun cursor-sensor--functions-at (pos)
  "Return the sensor functions that apply to the cursor at POS."
  (or (get-pos-property pos 'cursor-sensor-functions)
      (get-char-property pos 'cursor-sensor-functions)))

(defun cursor-sensor--unbroken-p (function from to)
  "Return non-nil if FUNCTION is a sensor of all the text between FROM and TO."
  (let ((pos (max (point-min) (min from to)))
        (end (min (point-max) (max from to))))
    (while (and (< pos end) (memq function (get-char-property pos 'cursor-sensor-functions)))
      (setq pos (next-single-char-property-change pos 'cursor-sensor-functions nil end)))
    (>= pos end)))

(defun cursor-sensor--detect (&optional window)
  "Tell the sensors that the cursor of WINDOW has left or entered."
  (unless cursor-sensor-inhibit
    (with-current-buffer (window-buffer window)
      (let* ((pos (window-point window))
             (new (cursor-sensor--functions-at pos))
             (state (or (window-parameter window 'cursor-sensor--last-state) (list (make-marker))))
             (old (cdr state))
             (old-pos (or (marker-position (car state)) (point-min)))
             (stayed (lambda (function)
                       (and (memq function old) (memq function new)
                            (cursor-sensor--unbroken-p function old-pos pos)))))
        (set-window-parameter window 'cursor-sensor--last-state
                              (cons (set-marker (car state) pos) new))
        (dolist (function old)
          (unless (funcall stayed function)
            (funcall function window old-pos 'left)))
        (dolist (function new)
          (unless (funcall stayed function)
            (funcall function window old-pos 'entered)))))))

;;;###autoload
(define-minor-mode cursor-sensor-mode
  "Call the functions in the `cursor-sensor-functions' property as the cursor moves.
Each gets the window, the previous position, and `entered' or `left'."
  :global nil
  (if cursor-sensor-mode
      (add-hook 'pre-redisplay-functions #'cursor-sensor--detect nil t)
    (remove-hook 'pre-redisplay-functions #'cursor-sensor--detect t)))

(provide 'cursor-sensor)
;;; cursor-sensor.el ends here
