# The secret "planwright" adds PLANWRIGHT_BUS, PLANWRIGHT_DATABASE, PLANWRIGHT_SERVICE_KEY and PLANWRIGHT_ADMIN_KEY.
apiVersion: v1
kind: ConfigMap
metadata: { name: planwright }
data:
  PLANWRIGHT_INGESTION_URL: http://ingestion:8081
  PLANWRIGHT_UNCERTAINTY_URL: http://uncertainty:8081
  PLANWRIGHT_FAMILIES_URL: http://families:8081
  PLANWRIGHT_SAFETY_STOCK_URL: http://safety-stock:8081
  PLANWRIGHT_SOLVER_URL: http://solver:8081
  PLANWRIGHT_EVALUATION_URL: http://evaluation:8081
  PLANWRIGHT_COORDINATOR_URL: http://coordinator:8081
  # Long enough for a pod to be placed on another node.
  PLANWRIGHT_PATIENCE: "600"
