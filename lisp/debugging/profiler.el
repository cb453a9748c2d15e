;;; profiler.el --- Where time and memory go  -*- lexical-binding: t -*-

;;; Commentary:

;; The samples are shown as a tree of calls, whose branches open and close.

;;; Code:

(eval-when-compile (require 'cl-lib))

(defcustom profiler-sampling-interval 1000000
  "The processor time between samples, in nanoseconds."
  :type 'natnum :group 'lisp)

(defvar profiler--logs nil
  "Alist from `cpu' and `memory' to the samples taken since `profiler-start'.")

(cl-defstruct (profiler--node (:constructor profiler--node (function)) (:copier nil))
  function (count 0) children open)

(defvar-local profiler--log nil "The samples that this buffer shows.")
(defvar-local profiler--tree nil "The root of the tree that this buffer shows.")
(defvar-local profiler--reversed nil "Non-nil if the tree goes from callees to callers.")

(defun profiler-running-p (&optional mode)
  "Return non-nil if the profiler is running in MODE, `cpu' or `mem', or in either."
  (or (and (not (eq mode 'mem)) (profiler-cpu-running-p))
      (and (not (eq mode 'cpu)) (profiler-memory-running-p))))

(defun profiler--gather ()
  "Add the latest samples to `profiler--logs'."
  (pcase-dolist (`(,kind . ,samples)
                 `((cpu . ,(profiler-cpu-log)) (memory . ,(profiler-memory-log))))
    (when samples
      (let ((log (with-memoization (alist-get kind profiler--logs)
                   (make-hash-table :test 'equal))))
        (maphash (lambda (stack count) (cl-incf (gethash stack log 0) count)) samples)))))

;;;###autoload
(defun profiler-start (mode)
  "Start profiling in MODE: `cpu', `mem' or `cpu+mem'.  See `profiler-report'."
  (interactive (list (intern (completing-read (format-prompt "Mode" "cpu") '("cpu" "mem" "cpu+mem")
                                              nil t nil nil "cpu"))))
  (unless (memq mode '(cpu mem cpu+mem)) (error "Unknown profiler mode: %S" mode))
  (unless (eq mode 'mem) (profiler-cpu-start profiler-sampling-interval))
  (unless (eq mode 'cpu) (profiler-memory-start))
  (setq profiler--logs nil)
  (message "Profiler started"))

(defun profiler-stop ()
  "Stop profiling, and keep the samples for `profiler-report'."
  (interactive)
  (profiler--gather)
  (message (if (memq t (list (profiler-cpu-stop) (profiler-memory-stop)))
               "Profiler stopped"
             "No profiler running")))

(defun profiler-reset ()
  "Stop profiling, and forget the samples."
  (interactive)
  (profiler-stop)
  (setq profiler--logs nil))

(defun profiler--build-tree (log reversed)
  "Return the tree of the calls in LOG; from the innermost outwards if REVERSED."
  (let ((root (profiler--node nil)))
    (maphash (lambda (stack count)
               (let ((node root))
                 (cl-incf (profiler--node-count root) count)
                 (mapc (lambda (function)
                         (setq node (or (cl-find function (profiler--node-children node)
                                                 :key #'profiler--node-function :test #'equal)
                                        (car (push (profiler--node function)
                                                   (profiler--node-children node)))))
                         (cl-incf (profiler--node-count node) count))
                       (if reversed stack (reverse stack)))))
             log)
    root))

(defun profiler--insert-children (node depth)
  "Insert a line for each child of NODE, at DEPTH, and for the open ones' children."
  (dolist (child (sort (profiler--node-children node) :key #'profiler--node-count :reverse t))
    (let ((function (profiler--node-function child)))
      (insert (propertize (format "%12d %3d%% %s%s %s\n" (profiler--node-count child)
                                  (/ (* 100 (profiler--node-count child))
                                     (profiler--node-count profiler--tree))
                                  (make-string depth ?\s)
                                  (cond ((not (profiler--node-children child)) " ")
                                        ((profiler--node-open child) "-") (t "+"))
                                  (if (symbolp function) function "#<lambda>"))
                          'profiler-node child)))
    (when (profiler--node-open child) (profiler--insert-children child (1+ depth)))))

(defun profiler--draw ()
  "Draw this buffer's tree, keeping point on its line."
  (let ((inhibit-read-only t) (line (line-number-at-pos)))
    (erase-buffer)
    (profiler--insert-children profiler--tree 0)
    (goto-char (point-min))
    (forward-line (1- line))))

(defun profiler--node-at-point ()
  "Return the node of this line."
  (or (get-text-property (pos-bol) 'profiler-node) (user-error "No function on this line")))

(defun profiler--set-open (node open recursively)
  "Make NODE OPEN or not; RECURSIVELY means all below it too."
  (setf (profiler--node-open node) open)
  (when recursively
    (dolist (child (profiler--node-children node)) (profiler--set-open child open t))))

(defun profiler-report-toggle-entry (&optional arg)
  "Open or close the branch at point; with ARG, all the way down."
  (interactive "P" profiler-report-mode)
  (let ((node (profiler--node-at-point)))
    (profiler--set-open node (not (profiler--node-open node)) arg)
    (profiler--draw)))

(defun profiler-report-find-entry ()
  "Show the definition of the function at point."
  (interactive nil profiler-report-mode)
  (find-function-other-window (profiler--node-function (profiler--node-at-point))))

(defun profiler-report-reverse ()
  "Switch between the tree of callers and that of callees."
  (interactive nil profiler-report-mode)
  (unless (derived-mode-p 'profiler-report-mode) (user-error "This is not a profiler report"))
  (setq profiler--reversed (not profiler--reversed)
        profiler--tree (profiler--build-tree profiler--log profiler--reversed))
  (profiler--draw))

(defvar-keymap profiler-report-mode-map
  :doc "Keymap for `profiler-report-mode'."
  "TAB" #'profiler-report-toggle-entry
  "RET" #'profiler-report-toggle-entry
  "j" #'profiler-report-find-entry
  "B" #'profiler-report-reverse
  "n" #'next-line
  "p" #'previous-line)

(define-derived-mode profiler-report-mode special-mode "Profiler-Report"
  "Major mode for the profiler's tree of calls."
  (setq truncate-lines t))

(defun profiler--open-heaviest (node total)
  "Open the branches below NODE that have at least a tenth of TOTAL."
  (dolist (child (profiler--node-children node))
    (when (>= (* 10 (profiler--node-count child)) total)
      (setf (profiler--node-open child) t)
      (profiler--open-heaviest child total))))

;;;###autoload
(defun profiler-report ()
  "Show what the profiler has found, by Lisp function."
  (interactive)
  (profiler--gather)
  (unless profiler--logs (user-error "No profiler run recorded"))
  (pcase-dolist (`(,kind . ,log) profiler--logs)
    (pop-to-buffer (format "*%s-Profiler-Report %s*" (if (eq kind 'cpu)
                                                         "CPU"
                                                       "Memory") (format-time-string "%F %T")))
    (profiler-report-mode)
    (setq header-line-format (format "%12s    %%%% Function" (if (eq kind 'cpu)
                                                                 "Milliseconds"
                                                               "Bytes"))
          profiler--log log
          profiler--tree (profiler--build-tree log nil))
    (profiler--open-heaviest profiler--tree (profiler--node-count profiler--tree))
    (profiler--draw)))

(provide 'profiler)
;;; profiler.el ends here
