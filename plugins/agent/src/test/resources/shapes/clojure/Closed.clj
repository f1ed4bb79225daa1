(ns Closed
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

(defn- steps [zero]
  (fn []
<<2500     (Steps/take (first (list (+ zero #))))
>>    (identity nil)))

(defn -start [] ((steps 0)))
