;;; float-sup.el --- Degrees and radians  -*- lexical-binding: t -*-

;;; Commentary:

;; The trigonometric functions work in radians.

;;; Code:

;;;###autoload
(defconst degrees-to-radians (/ float-pi 180)
  "One degree, in radians.")

;;;###autoload
(defconst radians-to-degrees (/ 180 float-pi)
  "One radian, in degrees.")

;;;###autoload
(defun degrees-to-radians (angle)
  "Return ANGLE, which is in degrees, in radians."
  (* degrees-to-radians angle))

;;;###autoload
(defun radians-to-degrees (angle)
  "Return ANGLE, which is in radians, in degrees."
  (* radians-to-degrees angle))

(provide 'float-sup)
;;; float-sup.el ends here
