;;; use-package-loading.el --- Keywords for whether and when to load  -*- lexical-binding: t -*-

;;; Commentary:

;; Conditions, autoloads, and the three stages of a package: :init, loading, :config.

;;; Code:

(require 'use-package-core)

(defcustom use-package-check-before-init nil
  "Non-nil means evaluate :init only if the package can be found."
  :type 'boolean :group 'use-package)

(defcustom use-package-inject-hooks nil
  "Non-nil means run the hooks use-package--NAME--pre-init-hook and so on.
There are pre and post hooks for init and config.  A function on a pre hook that
returns nil cancels that stage."
  :type 'boolean :group 'use-package)

(defcustom use-package-minimum-reported-time 0.1
  "The seconds from which `use-package-verbose' says how long a stage took."
  :type 'number :group 'use-package)

(defcustom use-package-compute-statistics nil
  "Non-nil means time the stages of each package, for `use-package-report'."
  :type 'boolean :group 'use-package)

(defvar use-package-statistics (make-hash-table)
  "For each package's name, a list of (STAGE ENDED SECONDS), the latest first.")

;;;; Conditions and declarations

(dolist (keyword '(:if :when :unless))
  (defalias (intern (format "use-package-normalize/%s" keyword)) #'use-package-normalize-test))

(dolist (keyword '(:requires :defines :functions :commands :autoload))
  (defalias (intern (format "use-package-normalize/%s" keyword)) #'use-package-normalize-symlist))

(dolist (keyword '(:no-require :catch :defer :demand))
  (defalias (intern (format "use-package-normalize/%s" keyword))
    #'use-package-normalize-predicate))

(dolist (keyword '(:preface :init :config))
  (defalias (intern (format "use-package-normalize/%s" keyword)) #'use-package-normalize-forms))

(defun use-package--pass-on (name _keyword _value rest state)
  "Return the forms for REST and STATE of NAME, for a keyword that has no code of its own."
  (use-package-process-keywords name rest state))

(dolist (keyword '(:disabled :functions :no-require :demand))
  (defalias (intern (format "use-package-handler/%s" keyword)) #'use-package--pass-on))

(defun use-package-handler/:if (name _keyword condition rest state)
  "Make the forms for REST and STATE of NAME depend on CONDITION."
  `((when ,condition ,@(use-package-process-keywords name rest state))))

(defun use-package-handler/:requires (name keyword required rest state)
  "Make the forms for REST and STATE of NAME depend on the features REQUIRED by KEYWORD."
  (use-package-handler/:if
   name keyword `(and ,@(mapcar (lambda (feature) `(featurep ',feature)) required)) rest state))

(defun use-package-handler/:defines (name _keyword variables rest state)
  "Declare VARIABLES special before the forms for REST and STATE of NAME."
  (append (mapcar (lambda (variable) `(defvar ,variable)) variables)
          (use-package-process-keywords name rest state)))

(defun use-package-handler/:preface (name _keyword forms rest state)
  "Put FORMS before those for REST and STATE of NAME."
  (append forms (use-package-process-keywords name rest state)))

(defun use-package-normalize/:load-path (_name keyword args)
  "Return the directories that ARGS of KEYWORD name."
  (use-package-as-one (symbol-name keyword) args #'use-package-normalize-paths))

(defun use-package-handler/:load-path (name _keyword directories rest state)
  "Add DIRECTORIES to `load-path' before the forms for REST and STATE of NAME."
  (append (mapcar (lambda (directory) `(add-to-list 'load-path ,directory)) directories)
          (use-package-process-keywords name rest state)))

;;;; Errors

(defun use-package--warn (name keyword failure)
  "Warn that KEYWORD of the package NAME signalled FAILURE."
  (display-warning 'use-package (format "%s/%s: %s" name keyword (error-message-string failure))
                   :error))

(defun use-package--guarded (name keyword forms state)
  "Return FORMS, those of KEYWORD for NAME, with errors caught as STATE says."
  (let ((handler (plist-get state :catch)))
    (if (and forms handler)
        `((condition-case-unless-debug failure
              (progn ,@forms)
            (error ,(if (eq handler t)
                        `(use-package--warn ',name ,keyword failure)
                      `(funcall ,(if (symbolp handler) `#',handler handler) ,keyword failure)))))
      forms)))

(defun use-package-handler/:catch (name keyword handler rest state)
  "Have HANDLER, the value of KEYWORD, catch errors in the forms for REST and STATE of NAME."
  (let ((state `(:catch ,handler ,@state)))
    (use-package--guarded name keyword (use-package-process-keywords name rest state) state)))

;;;; Waiting

(defun use-package-normalize/:after (_name keyword args)
  "Return the features that ARGS of KEYWORD wait for, as one condition."
  (use-package-as-one (symbol-name keyword) args (lambda (_label condition) condition)))

(defun use-package--when-loaded (condition function)
  "Call FUNCTION, once, as soon as the features of CONDITION are loaded."
  (pcase condition
    ((or 'nil '(:all) '(:and)) (funcall function))
    (`(,(or :any :or) . ,choices)
     (let ((once (use-package--once function)))
       (dolist (choice choices) (use-package--when-loaded choice once))))
    ((or `(,(or :all :and) ,first . ,others) `(,first . ,others))
     (use-package--when-loaded first (lambda () (use-package--when-loaded others function))))
    (_ (eval-after-load condition (use-package--once function)))))

(defun use-package--once (function)
  "Return a function that calls FUNCTION the first time, and then does nothing."
  (lambda () (when function (funcall (prog1 function (setq function nil))))))

(defun use-package-handler/:after (name keyword condition rest state)
  "Make the forms for REST and STATE of NAME wait for CONDITION, the value of KEYWORD."
  `((use-package--when-loaded
     ',condition
     (lambda ()
       ,@(use-package--guarded name keyword (use-package-process-keywords name rest state)
                               state)))))

(defun use-package-handler/:commands (name keyword functions rest state)
  "Autoload FUNCTIONS from NAME before the forms for REST and STATE.
They are commands unless KEYWORD is :autoload."
  (append (mapcar (lambda (function)
                    `(unless (fboundp ',function)
                       (autoload ',function ,(use-package-as-string name) nil
                         ,(not (eq keyword :autoload)))))
                  (delete-dups (copy-sequence functions)))
          (use-package-process-keywords name rest state)))

(defalias 'use-package-handler/:autoload #'use-package-handler/:commands)

(defun use-package-handler/:defer (name _keyword when rest state)
  "Make the forms for REST and STATE wait until NAME is loaded, if WHEN is non-nil.
If it is a number, load NAME after that many idle seconds."
  (let ((forms (use-package-process-keywords name rest state)))
    (use-package-concat
     (and (numberp when)
          `((run-with-idle-timer ,when nil (lambda () ,(use-package-load-name name t)))))
     (if (and when forms) `((eval-after-load ',name (lambda () ,@forms))) forms))))

;;;; The stages

(defun use-package--measure (name stage function)
  "Call FUNCTION, which is STAGE of the package NAME, and report or record the time taken."
  (let ((start (float-time))
        (text (and (memq use-package-verbose '(t debug))
                   (pcase stage (:load "Loading") (:config "Configuring")))))
    (when text (message "%s package %s..." text name))
    (prog1 (funcall function)
      (let ((seconds (- (float-time) start)))
        (push (list stage (current-time) seconds)
              (gethash (use-package-as-symbol name) use-package-statistics))
        (when text
          (message "%s package %s...done%s" text name
                   (if (> seconds use-package-minimum-reported-time)
                       (format " (%.3fs)" seconds)
                     "")))))))

(defun use-package--measured (name stage forms)
  "Return FORMS, which are STAGE of the package NAME, timed if the options ask for that."
  (if (and (or use-package-compute-statistics (memq use-package-verbose '(t debug)))
           (not use-package-expand-minimally))
      `((use-package--measure ',name ,stage (lambda () nil ,@forms)))
    forms))

(defun use-package-hook-injector (name stage forms)
  "Return FORMS between the hooks for STAGE of NAME, two strings, if `use-package-inject-hooks'."
  (let ((hook (lambda (side) (intern (format "use-package--%s--%s-%s-hook" name side stage)))))
    (if use-package-inject-hooks
        `((when (run-hook-with-args-until-failure ',(funcall hook "pre"))
            ,@forms
            (run-hooks ',(funcall hook "post"))))
      forms)))

(defun use-package--stage (name keyword forms state)
  "Return the code that runs FORMS as the stage KEYWORD of NAME, given STATE."
  (let ((hooked (use-package-hook-injector name (substring (symbol-name keyword) 1) forms)))
    (use-package--measured name keyword (use-package--guarded name keyword hooked state))))

(defun use-package-handler/:init (name keyword forms rest state)
  "Put FORMS, those of KEYWORD, before the forms for REST and STATE of NAME."
  (let ((own (use-package--stage name keyword forms state)))
    (append (if (and own use-package-check-before-init)
                `((when (locate-library ,(use-package-as-string name)) ,@own))
              own)
            (use-package-process-keywords name rest state))))

(defun use-package-load-name (name &optional noerror)
  "Return a form that loads NAME, a feature or a file; with NOERROR, only if it exists."
  (if (stringp name) `(load ,name ,noerror t) `(require ',name nil ,noerror)))

(defun use-package-normalize/:load (name _keyword args)
  "Return the libraries that ARGS name, where t stands for NAME."
  (mapcar (lambda (library) (if (eq library t) name library)) (flatten-tree (or args t))))

(defun use-package-handler/:load (name keyword libraries rest state)
  "Load LIBRARIES, those of KEYWORD, and if that works run the forms for REST and STATE of NAME."
  (let ((forms (use-package-process-keywords name rest state)))
    (dolist (library (reverse libraries) (use-package--measured name keyword forms))
      (setq forms (if use-package-expand-minimally
                      (cons (use-package-load-name library) forms)
                    `((if ,(use-package-load-name library t)
                          (progn ,@forms)
                        (display-warning 'use-package ,(format "Cannot load %s" library)
                                         :error))))))))

(defun use-package-handler/:config (name keyword forms rest state)
  "Put FORMS, those of KEYWORD, before the forms for REST and STATE of NAME."
  (append (use-package--stage name keyword (remq t forms) state)
          (use-package-process-keywords name rest state)))

(provide 'use-package-loading)
;;; use-package-loading.el ends here
