(ns Table
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

(defn -start []
  (doseq [step (sort (vals {<<4000 :key# #
                            >>}))]
    (Steps/take step)))
