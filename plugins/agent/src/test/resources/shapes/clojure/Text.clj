(ns Text
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

(defn -start []
  (doseq [step (.split "<<15000 #,>>" ",")]
    (Steps/take (Integer/parseInt step))))
