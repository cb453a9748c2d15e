;;; obarray.el --- Obarrays as tables of names  -*- lexical-binding: t -*-

;;; Code:

(defconst obarray-default-size 4 "The size that `obarray-make' is given by default.")

;;;###autoload
(defun obarray-get (ob name)
  "Return the symbol called NAME in the obarray OB, or nil."
  (intern-soft name ob))

;;;###autoload
(defun obarray-put (ob name)
  "Return the symbol called NAME in the obarray OB, adding it if need be."
  (intern name ob))

;;;###autoload
(defun obarray-remove (ob name)
  "Take the symbol called NAME out of the obarray OB.  Return t if it was there."
  (unintern name ob))

;;;###autoload
(defun obarray-map (fn ob)
  "Call FN on each symbol of the obarray OB."
  (mapatoms fn ob))

(provide 'obarray)
;;; obarray.el ends here
