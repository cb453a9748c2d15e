;;; connection-locals.el --- Variables that depend on the machine  -*- lexical-binding: t -*-

;;; Commentary:

;; A profile is a list of settings.  Criteria, a plist of :application, :protocol, :user and
;; :machine, choose the profiles for a directory that a file name handler says is remote.

;;; Code:

;;;###autoload
(defvar enable-connection-local-variables t "Non-nil means that remote directories have settings.")

(defvar connection-local-profile-alist nil "Alist from the names of profiles to their settings.")
(defvar connection-local-criteria-alist nil "Alist from criteria to the names of profiles.")

;;;###autoload
(defvar connection-local-default-application 'tramp "The :application of the usual criteria.")

;;;###autoload
(defun connection-local-set-profile-variables (profile variables)
  "Make the alist VARIABLES the settings of PROFILE."
  (setf (alist-get profile connection-local-profile-alist) variables))

;;;###autoload
(defun connection-local-set-profiles (criteria &rest profiles)
  "Add PROFILES to those for the connections that meet CRITERIA."
  (dolist (profile profiles)
    (unless (assq profile connection-local-profile-alist)
      (error "No such connection profile `%s'" profile)))
  (setf (alist-get criteria connection-local-criteria-alist nil nil #'equal)
        (seq-union (cdr (assoc criteria connection-local-criteria-alist)) profiles)))

(defun connection-local-criteria-for-default-directory (&optional application)
  "The criteria that describe `default-directory' for APPLICATION, or nil if it is local."
  (and (file-remote-p default-directory)
       (list :application (or application connection-local-default-application)
             :protocol (file-remote-p default-directory 'method)
             :user (file-remote-p default-directory 'user)
             :machine (file-remote-p default-directory 'host))))

(defun connection-local-get-profiles (criteria)
  "The profiles for the connection that CRITERIA describe."
  (seq-mapcat #'cdr (seq-filter (lambda (entry)
                                  (seq-every-p (lambda (pair)
                                                 (member (cadr pair)
                                                         (list nil (plist-get criteria
                                                                              (car pair)))))
                                               (seq-partition (car entry) 2)))
                                connection-local-criteria-alist)))

;;;###autoload
(defun connection-local--settings (&optional application)
  "The settings for `default-directory' and APPLICATION."
  (let ((criteria (connection-local-criteria-for-default-directory application)))
    (and criteria enable-connection-local-variables
         (seq-mapcat (lambda (profile) (alist-get profile connection-local-profile-alist))
                     (connection-local-get-profiles criteria)))))

;;;###autoload
(defun with-connection-local-variables-1 (body-fun)
  "Call BODY-FUN with the settings for `default-directory' bound."
  (let ((settings (connection-local--settings)))
    (eval `(dlet ,(mapcar (lambda (setting) `(,(car setting) ',(cdr setting))) settings)
             (funcall ',body-fun))
          t)))

;;;###autoload
(defmacro with-connection-local-variables (&rest body)
  "Run BODY with the settings for `default-directory' bound."
  (declare (indent 0) (debug t))
  `(with-connection-local-variables-1 (lambda () ,@body)))

;;;###autoload
(defmacro connection-local-p (variable &optional application)
  "Whether VARIABLE has a setting for `default-directory' and APPLICATION."
  `(and (assq ',variable (connection-local--settings ,application)) t))

;;;###autoload
(defmacro connection-local-value (variable &optional application)
  "The setting of VARIABLE for `default-directory' and APPLICATION, or else its value."
  `(cdr (or (assq ',variable (connection-local--settings ,application)) (cons nil ,variable))))

(provide 'connection-locals)
;;; connection-locals.el ends here
